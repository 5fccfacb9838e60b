import { describe, expect, test } from 'vitest';
import { readBoardMessage } from '../../electron/link/sfera/board-messages.ts';
import { readGroundMessage } from '../../electron/link/sfera/ground-messages.ts';
import { allMessages } from '../../electron/store/messages.ts';
import { BROKER_NAME, startBroker } from '../support/broker.ts';
import { runCli, startCli } from '../support/cli.ts';
import { shortDayFile, TOPICS } from '../support/sfera.ts';
import { temporaryStore } from '../support/temporary.ts';

/** A slow machine takes minutes over a whole day, message by message. */
const WHOLE_DAY = { timeout: 600_000 };
const DATE = ['--date', '2026-12-21'];

async function startCentre(scenario, url, options) {
  const centre = startCli(['centre', scenario, '--link', url, '--clock', 'reports', ...DATE, '--json'], options);
  await centre.printed(/Listening on/);
  return centre;
}

const startFleet = (scenario, url, speed) =>
  startCli(['fleet', scenario, '--link', url, '--speed', speed, ...DATE, '--json']);
const resultOf = async ({ finished }) => JSON.parse((await finished).stdout);

/** What the centre's log holds of the express. */
function express(db, runId) {
  const messages = [...allMessages(temporaryStore(db), runId)].filter(
    ({ train, dropped }) => train === '1S10' && !dropped,
  );
  const read = (kind, reader) =>
    messages
      .filter((message) => message.kind === kind)
      .map(({ topic, xml }) => reader(Buffer.from(xml), TOPICS.parse(topic).train));
  return {
    reports: read('status-report', readBoardMessage).map(({ header, body }) => ({ atMs: header.timestampMs, ...body })),
    updates: read('journey-update', readGroundMessage).map(({ journey }) => journey),
  };
}

describe(`the centre and the fleet, each in its own process, over ${BROKER_NAME}`, () => {
  test('keep the representative corridor feasible', WHOLE_DAY, async () => {
    const { url } = await startBroker();
    const centre = await startCentre('representative', url);
    const railway = await resultOf(startFleet('representative', url, 'max'));
    const believed = await resultOf(centre);
    expect(railway).toMatchObject({ infeasibleS: 0, dropped: 0, trainsAdvised: believed.trainsAdvised });
    expect(railway.trainsAdvised).toBeGreaterThan(0);
    expect(believed.minKv).toBeCloseTo(railway.minKv, 1);
    expect(Object.values(believed.dropped).filter(Boolean)).toEqual([]);
  });

  test('a cab holds its limit while the broker is killed and restarted', WHOLE_DAY, async () => {
    const [scenario, broker] = [shortDayFile(), await startBroker()];
    const centre = await startCentre(scenario, broker.url);
    const fleet = startFleet(scenario, broker.url, '150');
    await centre.printed(/In force: 1S10/);
    await broker.kill();
    await fleet.printed(/the broker is lost/);
    await broker.restart();
    expect(await resultOf(fleet)).toMatchObject({ infeasibleS: 0, outages: 1 });

    const { reports, updates } = express(centre.db, (await resultOf(centre)).runId);
    const gap = reports.findIndex(({ atMs }, index) => atMs - reports[index - 1]?.atMs > 1000);
    const [before, after] = reports.slice(gap - 1, gap + 1);
    const sentAgain = updates.find(({ version }) => version === before.versionInUse);
    const [{ startM, endM, maxCurrentA }] = sentAgain.limits;
    expect(before.position.locationM).toBeGreaterThanOrEqual(startM);
    expect(after.position.locationM).toBeLessThan(endM);
    expect(after.versionInUse).toBe(before.versionInUse);
    expect(after.measuredA).toBeLessThanOrEqual(maxCurrentA);
  });

  test('a centre that is killed takes up its advice again, under a higher version', WHOLE_DAY, async () => {
    const [scenario, { url }] = [shortDayFile(), await startBroker()];
    const first = await startCentre(scenario, url);
    const fleet = startFleet(scenario, url, '150');
    const [, version, limit] = await fleet.printed(/1S10 holds profile (\d+): (\d+ A in km [\d.–]+)/);
    await first.printed(/In force: 1S10/);
    first.child.kill('SIGKILL');
    await first.finished;
    const second = await startCentre(scenario, url, { db: first.db });
    expect(await resultOf(fleet)).toMatchObject({ infeasibleS: 0, dropped: 0 });

    const { updates } = express(first.db, (await resultOf(second)).runId);
    expect(updates[0].version).toBeGreaterThan(Number(version));
    expect((await fleet.finished).stderr).toContain(`1S10 holds profile ${updates[0].version}: ${limit}`);
  });

  test('the fleet says so when the centre runs another route', async () => {
    const { url } = await startBroker();
    await startCentre('representative', url);
    const { code, stderr } = await runCli(['fleet', shortDayFile(), '--link', url, ...DATE]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("the centre's route is not this scenario's")]);
  });
});
