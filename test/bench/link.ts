/** 500 trains report once a second, through the embedded broker, the real centre and database, to the control room. */
import { setTimeout as sleep } from 'node:timers/promises';
import { serviceDayOn } from '../../electron/link/service-day.ts';
import { sum } from '../../shared/numbers.ts';
import { connectClient } from '../support/broker.ts';
import { openConsole } from '../support/browser.ts';
import { atMost, median, observed } from '../support/measuring.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { statusReport } from '../support/sfera.ts';

const TRAINS = 500;
const SPEED_MS = 20;
/** The centre works out one frame a second, so it matters when in the second a report is sent. */
const PHASES = [
  { name: 'warm-up', seconds: 5, spreadMs: 0 },
  { name: 'sent on the second', seconds: 15, spreadMs: 0 },
  { name: 'sent throughout the second', seconds: 15, spreadMs: 1000 },
];
const DRAIN_LIMIT_S = 60;

/** Runs in the page: for each frame that arrives, when it was painted, and the time of each train's report in it. */
function watchFrames() {
  window.painted = [];
  const { parse } = JSON;
  JSON.parse = (text, reviver) => {
    const reply = parse(text, reviver);
    const frame = reply?.value?.frame;
    const note = (atMs) => ({
      atMs,
      reportedS: frame.trains.map(({ id, reportAgeS }) => [id, frame.timeS - reportAgeS]),
    });
    if (frame) requestAnimationFrame(() => setTimeout(() => window.painted.push(note(Date.now()))));
    return reply;
  };
}

/** Each train draws a little, so that the supply carries them all. Returns when each report was due to be sent. */
async function report(client, day) {
  const firstS = Math.ceil((Date.now() - day.midnightMs) / 1000);
  const sent = [];
  for (const [second, phase] of PHASES.flatMap((each) => Array(each.seconds).fill(each)).entries()) {
    for (let index = 0; index < TRAINS; index++) {
      const [train, atS] = [`T${index}`, firstS + second];
      const dueMs = day.midnightMs + atS * 1000 + (phase.spreadMs * index) / TRAINS;
      if (dueMs > Date.now()) await sleep(dueMs - Date.now());
      const readings = {
        segment: `SEG${1 + (index % 2)}`,
        speedKmh: 3.6 * SPEED_MS,
        measuredV: 25_000,
        measuredA: 0.5,
      };
      client.publish(statusReport(train, 190 * index + SPEED_MS * second, { ...readings, day, atS }));
      sent.push({ phase, train, atS, dueMs });
    }
  }
  return sent;
}

export async function measure() {
  const app = await openConsole({ route: '/room' });
  let client;
  try {
    const { api, page } = app;
    let health;
    api.link.health((update) => (health = update));
    await api.link.save({ settings: { embeddedPort: 0 } });
    const { runId } = await api.link.goLive({ scenario: scenarioNamed('representative') });
    await page.getByTestId('clock').waitFor();
    await page.evaluate(watchFrames);
    while (!health) await sleep(100);
    client = await connectClient(health.connection.address, ['benchmark']);

    const sent = await report(client, serviceDayOn(health.serviceDate));
    for (let waitedS = 0; health.received < sent.length && waitedS < DRAIN_LIMIT_S; waitedS++) await sleep(1000);
    await sleep(3000);

    const { total: logged } = await api.link.messages({ runId, limit: 1 });
    const lost = sent.length - logged + sum(Object.values(health.dropped));
    const painted = (await page.evaluate(() => window.painted)).map(({ atMs, reportedS }) => ({
      atMs,
      trains: new Map(reportedS),
    }));
    const delayMs = ({ train, atS, dueMs }) =>
      (painted.find(({ trains }) => trains.get(train) >= atS)?.atMs ?? Infinity) - dueMs;
    return [
      atMost(`${TRAINS} trains reporting once a second: reports lost, of ${sent.length}`, lost, '', 0),
      ...PHASES.slice(1).flatMap((phase) => {
        const delaysMs = sent.filter((each) => each.phase === phase).map(delayMs);
        const work = `From a report to the screen, ${phase.name}`;
        return [
          observed(`${work}: median`, median(delaysMs), 'ms'),
          atMost(`${work}: slowest`, Math.max(...delaysMs), 'ms', 1000),
        ];
      }),
    ];
  } finally {
    await client?.connection.close();
    await app.close();
  }
}
