/** 500 trains report once a second, through the embedded broker, the real centre and database, to the control room. */
import { setTimeout as sleep } from 'node:timers/promises';
import { localDate, serviceDayOn } from '../../electron/link/service-day.ts';
import { parseClock } from '../../shared/clock.ts';
import { sum } from '../../shared/numbers.ts';
import { connectClient } from '../support/broker.ts';
import { openConsole } from '../support/browser.ts';
import { atMost, median, observed } from '../support/measuring.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { statusReport } from '../support/sfera.ts';

const TRAINS = 500;
const WARM_UP_S = 5;
const MEASURED_S = 20;
const SPEED_MS = 20;

/** Runs in the page: when each reading of the clock, which is drawn with its frame, was first painted. */
function watchClock() {
  window.paintedAtMs = {};
  const clock = document.querySelector('[data-testid=clock]');
  new MutationObserver(() => {
    const reading = clock.textContent;
    requestAnimationFrame(() => setTimeout(() => (window.paintedAtMs[reading] ??= Date.now())));
  }).observe(clock, { characterData: true, childList: true, subtree: true });
}

/** Each train draws a little, so that the supply carries them all. Returns when each second's reports began. */
async function report(client, seconds) {
  const day = { date: localDate(Date.now()), midnightMs: 0 };
  const firstS = Math.ceil(Date.now() / 1000);
  for (let second = 0; second < seconds; second++) {
    await sleep((firstS + second) * 1000 - Date.now());
    for (let train = 0; train < TRAINS; train++) {
      const readings = { speedKmh: 3.6 * SPEED_MS, measuredV: 25_000, measuredA: 0.5 };
      const where = { segment: `SEG${1 + (train % 2)}`, day, atS: firstS + second };
      client.publish(statusReport(`T${train}`, 190 * train + SPEED_MS * second, { ...readings, ...where }));
    }
  }
  return firstS;
}

export async function measure() {
  const app = await openConsole({ route: '/room' });
  let client;
  try {
    const { api, page } = app;
    const frames = [];
    let health;
    api.link.health((update) => (health = update));
    await api.link.save({ settings: { embeddedPort: 0 } });
    const { runId } = await api.link.goLive({ scenario: scenarioNamed('representative') });
    await page.getByTestId('clock').waitFor();
    await page.evaluate(watchClock);
    api.days.session(({ frame }) => {
      const ages = frame.trains.map(({ reportAgeS }) => reportAgeS);
      if (ages.length === TRAINS) frames.push({ timeS: frame.timeS, allReportedS: frame.timeS - Math.max(...ages) });
    });
    while (!health) await sleep(100);
    client = await connectClient(health.connection.address, ['benchmark']);

    const seconds = WARM_UP_S + MEASURED_S;
    const firstS = await report(client, seconds);
    await sleep(5000);

    const painted = Object.entries(await page.evaluate(() => window.paintedAtMs));
    const midnightS = serviceDayOn(health.serviceDate).midnightMs / 1000;
    const delaysMs = Array.from({ length: MEASURED_S }, (_, index) => {
      const sentS = firstS + WARM_UP_S + index;
      const showsAll = frames.find(({ allReportedS }) => allReportedS >= sentS - midnightS)?.timeS ?? Infinity;
      return (painted.find(([reading]) => parseClock(reading) >= showsAll)?.[1] ?? Infinity) - sentS * 1000;
    });
    const { total } = await api.link.messages({ runId, limit: 1 });
    const lost = TRAINS * seconds - total + sum(Object.values(health.dropped));
    const latency = 'The same, sent on the second: until the last of them is on the screen';
    return [
      atMost(`${TRAINS} trains reporting once a second: reports lost`, lost, '', 0),
      observed(`${latency}, median`, median(delaysMs), 'ms'),
      atMost(`${latency}, at worst`, Math.max(...delaysMs), 'ms', 1000),
    ];
  } finally {
    await client?.connection.close();
    await app.close();
  }
}
