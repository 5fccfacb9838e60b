import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { directCarrier, SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { DayCarrier } from '../../electron/link/day-carrier.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { BROKER_NAME, connectClient, makeCertificates, startBroker } from '../support/broker.ts';
import { cliJson, runCli, startCli } from '../support/cli.ts';
import { shortDay, shortDayFile } from '../support/sfera.ts';
import { afterTest, temporaryFile, temporaryFolder } from '../support/temporary.ts';

const PASSWORD = 'correct%horse^battery';

async function run(carrier) {
  const day = new SimulatedDay(shortDay(), dayOptionsSchema.parse({}), carrier);
  const seconds = [];
  while (!day.finished) seconds.push(await day.step());
  const { infeasibleS, minKv, delayS, trainsAdvised, adviceChanges, logged, feeding } = day.summary();
  return { seconds, figures: { infeasibleS, minKv, delayS, trainsAdvised, adviceChanges, logged, feeding } };
}

let unlinked;
const figuresWithNoLink = async () => (await (unlinked ??= run(directCarrier('amperes')))).figures;

test('the centre forecasts what a cab does under a limit that reached it as SFERA', async () => {
  const carrier = await DayCarrier.open(shortDay(), {
    broker: { embeddedPort: 0 },
    topicPrefix: 'test/',
    company: '0070',
  });
  afterTest(() => carrier.close());
  const { seconds, figures } = await run(carrier);
  expect(figures).toEqual({ ...(await figuresWithNoLink()), infeasibleS: 0 });

  const issued = seconds.findIndex(({ parameters }) => parameters.length > 0);
  const { forecast } = seconds[issued + 10].frame;
  const limited = seconds.filter(({ frame }) => frame.trains.some(({ cab }) => cab?.limitKw));
  expect(limited.length).toBeGreaterThan(60);
  const lowestKv = Math.min(...limited.flatMap(({ frame }) => frame.trains.map(({ voltageKv }) => voltageKv)));
  expect(Math.min(...forecast.minKv.filter(Boolean))).toBeCloseTo(lowestKv, 1);
  expect(Math.min(...forecast.unadvisedMinKv.filter(Boolean))).toBeLessThan(17.5);
});

test(`a day over ${BROKER_NAME} is the same day though the broker is killed, and keeps no password`, async () => {
  const broker = await startBroker({ users: { ann: PASSWORD } });
  const { heard } = await connectClient(broker.url, ['90940/4/event/#'], { username: 'ann', password: PASSWORD });
  const link = broker.url.replace('//', `//ann:${PASSWORD}@`);
  const { finished, db } = startCli(['operate', shortDayFile(), '--link', link, '--json']);
  await expect.poll(() => heard.length, { timeout: 60_000, interval: 2 }).toBeGreaterThan(0);
  await broker.kill();
  await broker.restart();
  const { stdout, stderr } = await finished;
  const { runId, ...figures } = JSON.parse(stdout);
  expect(figures).toEqual(await figuresWithNoLink());

  const folder = temporaryFolder();
  const { messages } = await cliJson(['runs', 'export', runId, '--messages', folder], { db });
  const files = readdirSync(folder).sort();
  expect([files.length, files[0]]).toEqual([messages, '00000001-in-2U23-handshake-request.xml']);
  const exported = files.map((name) => readFileSync(path.join(folder, name), 'utf8'));
  expect(exported).toContain(heard[0].xml);
  expect([stdout, stderr, readFileSync(db, 'latin1'), ...exported].filter((text) => text.includes(PASSWORD))).toEqual(
    [],
  );
});

test('a wrong password is bad input: it is explained, not repeated, and nothing is stored', async () => {
  const { url } = await startBroker({ users: { ann: PASSWORD } });
  const db = temporaryFile('headroom.db');
  const link = ['--link', url.replace('//', '//ann:tr0ub4dor@')];
  for (const command of ['operate', 'centre', 'fleet']) {
    const { code, stderr } = await runCli([command, 'representative', ...link], { db });
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(`^${url}: the broker did not accept the user name and password`),
    ]);
    expect(stderr).not.toContain('tr0ub4dor');
  }
  expect(await cliJson(['runs', 'list'], { db })).toEqual([]);
});

test('an untrusted certificate is explained, and the options for TLS mend it', async (context) => {
  const { ca, client, settings } = makeCertificates(context);
  const { url } = await startBroker({ users: { ann: PASSWORD }, settings: [...settings, 'require_certificate true'] });
  const command = [
    'centre',
    'representative',
    '--link',
    url,
    '--username',
    'ann',
    '--cert',
    client.file,
    '--key',
    client.keyFile,
  ];
  const env = { HEADROOM_LINK_PASSWORD: PASSWORD };
  expect(await runCli(command, { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('certificate is not trusted'),
  });
  await startCli([...command, '--ca', ca.file], { env }).printed(/Listening on mqtts:/);
});
