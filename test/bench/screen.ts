/**
 * The control room in Chromium, with no GPU, on the real host. The frame rate is taken at 60×, in the East Coast day's busiest
 * twenty minutes, and through the example's dip, where the controller works hardest.
 * Memory is taken over a whole day at the top speed, which takes 12 minutes; `HEADROOM_BENCH_HOURS` shortens that.
 */
import { existsSync } from 'node:fs';
import { parseClock } from '../../shared/clock.ts';
import { MAX_SPEED } from '../../shared/operation/commands.ts';
import { openConsole } from '../support/browser.ts';
import { atLeast, atMost, observed } from '../support/measuring.ts';
import { referencePath, scenarioNamed } from '../support/scenarios.ts';

const HOURS = Number(process.env.HEADROOM_BENCH_HOURS ?? 24);
const SAMPLE_S = 20;
/** By then the trend holds its full hour, and the code is compiled. */
const WARM_UP_S = 3600;
const GROWTH_GOAL_MB = 5;

const hasRealDay = existsSync(referencePath('scenarios', 'east-coast-day.yaml'));

async function watchDay(name, start, work) {
  const { page, api, close } = await openConsole({ route: '/room' });
  try {
    await api.days.start({ scenario: scenarioNamed(name), ...start });
    await page.getByRole('button', { name: 'Pause', exact: true }).waitFor({ timeout: 300_000 });
    return await work(name, page, async () => parseClock(await page.getByTestId('clock').innerText()));
  } finally {
    await close();
  }
}

/** Counts only the frames whose figures are of a new second: the clock also runs on without them. */
function countFrames(sampleMs) {
  const clock = document.querySelector('[data-testid="clock"]');
  const endMs = performance.now() + sampleMs;
  let shown = clock.dataset.frameS;
  let frames = 0;
  return new Promise((resolve) => {
    requestAnimationFrame(function look(nowMs) {
      if (clock.dataset.frameS !== shown) frames++;
      shown = clock.dataset.frameS;
      if (nowMs < endMs) requestAnimationFrame(look);
      else resolve(frames);
    });
  });
}

async function measureRate(name, page, readClock) {
  await page.waitForTimeout(3000);
  const fromS = await readClock();
  const rate = (await page.evaluate(countFrames, SAMPLE_S * 1000)) / SAMPLE_S;
  const speed = ((await readClock()) - fromS) / SAMPLE_S;
  return [
    atLeast(`Control room at 60×, ${name}`, rate, 'frames/s', 30),
    observed('Speed kept up meanwhile', speed, '×'),
  ];
}

async function measureMemory(name, page, readClock) {
  const devtools = await page.context().newCDPSession(page);
  async function heapMb() {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize } = await devtools.send('Runtime.getHeapUsage');
    return (usedSize + embedderHeapUsedSize) / 1e6;
  }
  const isOver = () => page.getByRole('button', { name: 'New day' }).isVisible();

  const fromS = await readClock();
  const heapsMb = [];
  let ranS = 0;
  while (ranS < HOURS * 3600 && !(await isOver())) {
    await page.waitForTimeout(5000);
    ranS = (await readClock()) - fromS;
    if (ranS >= WARM_UP_S) heapsMb.push(await heapMb());
  }
  const growthMb = Math.max(...heapsMb) - heapsMb[0];
  return [
    observed("The screen's heap after the first hour", heapsMb[0], 'MB'),
    atMost(`Its greatest growth over ${(ranS / 3600).toFixed(1)} h of ${name}`, growthMb, 'MB', GROWTH_GOAL_MB),
  ];
}

export async function measure() {
  const rateFrom = (name, time) => watchDay(name, { openAt: parseClock(time), speed: 60 }, measureRate);
  return [
    ...(await rateFrom('representative', '08:15')),
    ...(hasRealDay ? await rateFrom('east-coast-day', '22:05') : []),
    ...(await watchDay(hasRealDay ? 'east-coast-day' : 'eight-trains-overlap', { speed: MAX_SPEED }, measureMemory)),
  ];
}
