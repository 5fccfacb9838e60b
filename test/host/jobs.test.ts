import { expect, test } from 'vitest';
import { CancelledError } from '../../shared/api/errors.ts';
import { InputError } from '../../shared/faults.ts';
import { connectTo, startHost } from '../support/host.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const scenario = scenarioNamed('representative');
const options = { policies: ['uncontrolled', 'static'] };
const LONG_STUDY = { feeding: ['normal'], seed: Array.from({ length: 5000 }, (_, seed) => seed) };

test('a comparison goes on when its window goes away, and a later host reopens it', async () => {
  const first = startHost();
  const window = connectTo(first.host);
  const { runId } = await new Promise((onProgress) =>
    window.api.comparisons.run({ scenario, options }, { onProgress }),
  );
  window.disconnect();
  await expect.poll(async () => (await first.api.runs.show({ runId })).run.state).toBe('finished');
  const stored = await first.api.comparisons.show({ runId });
  expect(stored).toMatchObject({
    scenario,
    options,
    run: { outcome: 'restored', headline: stored.comparison.verdict },
  });

  await first.close();
  expect(await startHost({ db: first.db }).api.comparisons.show({ runId })).toEqual(stored);
});

test('a cancelled comparison is listed as such, and one on a faulty scenario is not listed', async () => {
  const { api } = startHost();
  const faulty = { ...scenario, timetable: [{ ...scenario.timetable[0], stock: 'steam' }] };
  await expect(api.comparisons.run({ scenario: faulty })).rejects.toThrow(InputError);
  await expect(api.studies.run({ scenario: faulty, spec: {} })).rejects.toThrow(/unknown stock "steam"/);

  const controller = new AbortController();
  const running = api.comparisons.run(
    { scenario },
    { signal: controller.signal, onProgress: () => controller.abort() },
  );
  await expect(running).rejects.toThrow(CancelledError);
  expect(await api.runs.list({})).toMatchObject([{ state: 'cancelled' }]);
});

test('a study shows its results as they come, is cancelled from another window, and opens a variant once', async () => {
  const { api, host } = startHost();
  let runId;
  const running = api.studies.run({ scenario, spec: LONG_STUDY }, { onProgress: (step) => (runId = step.runId) });
  const results = async () => (runId ? (await api.studies.show({ runId })).study.results : []);
  await expect.poll(async () => (await results()).length).toBeGreaterThan(0);
  await Promise.all([connectTo(host).api.runs.cancel({ runId }), expect(running).rejects.toThrow(CancelledError)]);
  expect((await api.runs.show({ runId })).run).toMatchObject({
    state: 'cancelled',
    headline: expect.stringContaining('of 5,000'),
  });

  const [{ variant }] = await results();
  const opened = await api.studies.openVariant({ runId, index: variant.index });
  expect((await api.comparisons.show(opened)).comparison).toMatchObject({ feeding: 'normal', seed: variant.seed });
  expect(await api.studies.openVariant({ runId, index: variant.index })).toEqual(opened);
  await expect(api.studies.openVariant({ runId, index: 4999 })).rejects.toThrow(/no result/);
});

test('closing the host cancels its work, and leaves no run open', async () => {
  const { api, close, db } = startHost();
  await new Promise((onProgress) => api.studies.run({ scenario, spec: LONG_STUDY }, { onProgress }).catch(() => {}));
  await close();
  expect(await startHost({ db }).api.runs.list({})).toMatchObject([{ kind: 'study', state: 'cancelled' }]);
});

test('a comparison on a full disk raises the alarm, and is not left running', async () => {
  const { api, host } = startHost();
  const onProgress = () => host.store.db.pragma('max_page_count = 1');
  await expect(api.comparisons.run({ scenario, options }, { onProgress })).rejects.toThrow(/cannot be written/);
  expect(host.notices.value).toMatchObject([{ severity: 'alarm', message: expect.stringContaining('disk is full') }]);
  expect(await api.runs.list({})).toMatchObject([{ state: 'interrupted' }]);
});

test('the suggested study varies headway and offset, on a full line, down to the first that overloads it', async () => {
  const { api } = startHost();
  const headwayS = [360, 480, 600, 720, 900, 1200];
  expect(await api.studies.suggest({ scenario })).toEqual({ headwayS, offsetS: [-120, 0, 120], trains: ['full'] });
  const oneTrain = { ...scenario, timetable: scenario.timetable.slice(0, 1) };
  expect(await api.studies.suggest({ scenario: oneTrain })).toEqual({ headwayS: expect.any(Array), trains: ['full'] });
});
