import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { formatClock } from '../../../shared/clock.ts';
import { PRODUCT_VERSION } from '../../../shared/product.ts';
import { formatNumber } from '../../../shared/wording/quantities.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { startHost } from '../../support/host.ts';
import { scenarioNamed } from '../../support/scenarios.ts';
import { temporaryFile } from '../../support/temporary.ts';

const AWKWARD = '=1+1<script>&"';
const ESCAPED = '=1+1&lt;script&gt;&amp;&quot;';

/** The representative corridor, with text in it that is both a formula and markup. */
function awkwardScenario() {
  const scenario = scenarioNamed('representative');
  scenario.name = AWKWARD;
  scenario.timetable[0].headcode = AWKWARD;
  scenario.route.stations[2].name = AWKWARD;
  scenario.supply.feeders[0].id = AWKWARD;
  return scenario;
}

async function exported({ api, host }, runId) {
  const read = async (format) => readFileSync(host.files.get((await api.reports.export({ runId, format })).id).path);
  const files = Object.entries(unzipSync(await read('zip')));
  const tables = Object.fromEntries(
    files.map(([name, bytes]) => [name.replace('.csv', ''), parse(Buffer.from(bytes), { bom: true, columns: true })]),
  );
  const page = String(await read('html'));
  expect(page).not.toMatch(/<script|<link|<img|\b(src|href)=|NaN|undefined|\[object/);
  expect(page).toContain(`Headroom ${PRODUCT_VERSION}`);
  expect(page).toContain('no certification');
  const cells = Object.values(tables).flatMap((rows) => rows.flatMap(Object.values));
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  return { page, tables };
}

const secondsBelowLimit = (series, key) => series.filter((row) => row[key] !== '' && Number(row[key]) < 17.5).length;
const chartsIn = (page) => page.match(/role="img"[^>]*>\s*<svg/g) ?? [];

test("a comparison's tables and series agree with each other and with the stored run", async () => {
  const backend = startHost();
  const options = { policies: ['uncontrolled', 'two-pass'] };
  const { runId } = await backend.api.comparisons.run({ scenario: awkwardScenario(), options });
  await backend.api.runs.annotate({ runId, notes: `Note: ${AWKWARD}` });
  const { comparison } = await backend.api.comparisons.show({ runId });
  const { page, tables } = await exported(backend, runId);

  expect((await backend.api.reports.tables({ runId })).map(({ id }) => id)).toEqual(Object.keys(tables));
  comparison.policies.forEach(({ id, infeasibleS, minKv, supply }, index) => {
    expect(tables.policies[index]).toMatchObject({ policy: id, infeasibleS: String(infeasibleS) });
    expect(secondsBelowLimit(tables.series, `${id}.minKv`)).toBe(infeasibleS);
    expect(Number(tables['voltage-bands'][index].belowMinimumS)).toBe(infeasibleS);
    const [{ peakRms1MinMva, ratingMva }] = supply.feeders;
    expect(Number(tables.feeders[index].peakRms1MinPercent)).toBeCloseTo((100 * peakRms1MinMva) / ratingMva, 3);
    expect(page).toContain(`>${formatNumber(minKv, 2)}<`);
  });
  expect(tables.advisories).toMatchObject([
    { policy: 'two-pass', train: '1S10', headcode: `'${AWKWARD}`, cap: '0.85' },
  ]);
  expect(page).toContain(`<h1>${ESCAPED}</h1>`);
  expect(page).toContain(`Note: ${ESCAPED}`);
  expect(chartsIn(page)).toHaveLength(7);
});

test('a table longer than a sheet is printed whole, in an appendix after the limits', async () => {
  const backend = startHost();
  const scenario = scenarioNamed('representative');
  const [first] = scenario.timetable;
  const [origin, next] = first.calls;
  scenario.timetable = Array.from({ length: 51 }, (_, index) => ({
    ...first,
    id: `T${index}`,
    calls: [{ ...origin, depart: formatClock(index * 300) }, { at: next.at }],
  }));
  const { runId } = await backend.api.comparisons.run({ scenario, options: { policies: ['uncontrolled'] } });
  const [body, appendix] = (await exported(backend, runId)).page.split('<h2>Appendix</h2>');
  expect(body).toContain('Its 51 rows are in the appendix');
  expect(body).toContain('Limits of the model');
  expect(body).not.toContain('>T50<');
  expect(appendix).toContain('>T50<');
});

test('a comparison with no train still has a report', async () => {
  const backend = startHost();
  const { runId } = await backend.api.comparisons.run({ scenario: { ...awkwardScenario(), timetable: [] } });
  const { page, tables } = await exported(backend, runId);
  expect(chartsIn(page)).toEqual([expect.stringContaining('The corridor')]);
  expect(tables.series).toEqual([]);
});

test('a study has a row for each variant and policy, and its headway answer', async () => {
  const backend = startHost();
  const spec = { headwayS: [240, 1200], offsetS: [-1], policies: ['uncontrolled', 'static'] };
  const { runId } = await backend.api.studies.run({ scenario: awkwardScenario(), spec });
  const { page, tables } = await exported(backend, runId);
  expect(tables.results.map(({ headwayS, offsetS, policy }) => `${headwayS} ${offsetS} ${policy}`)).toEqual([
    '240 -1 uncontrolled',
    '240 -1 static',
    '1200 -1 uncontrolled',
    '1200 -1 static',
  ]);
  expect(tables.headways[0]).toEqual({ feeding: 'outage', policy: 'uncontrolled', shortestHeadwayS: '1200' });
  expect(page).toContain('With only 6 trains');
  expect(page.match(/<table class="heat">/g)).toHaveLength(3);
});

test('a day is reported from its log, by the console and by the command', async () => {
  const backend = startHost();
  const { db } = backend;
  const { runId, infeasibleS } = await cliJson(['operate', 'representative', '--policy', 'uncontrolled'], { db });
  const { page, tables } = await exported(backend, runId);
  expect(infeasibleS).toBeGreaterThan(0);
  expect(secondsBelowLimit(tables.series, 'minKv')).toBe(infeasibleS);
  expect(Number(tables['voltage-bands'][0].belowMinimumS)).toBe(infeasibleS);
  expect(tables.log.map(({ kind }) => kind)).toContain('dip');
  expect(chartsIn(page)).toHaveLength(2);

  const out = temporaryFile('day.csv');
  const refused = await runCli(['report', runId, '--out', out, '--table', 'nothing'], { db });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('it has summary, advisories') });
  expect(existsSync(out)).toBe(false);
  expect(await cliJson(['report', runId, '--out', out], { db })).toEqual({ runId, file: out, format: 'csv' });
  expect(parse(readFileSync(out), { bom: true, columns: true })).toEqual(tables.summary);
});
