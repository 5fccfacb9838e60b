/** Whole commands, from the start of the process to its end, with the database. */
import { existsSync } from 'node:fs';
import { writeScenarioFile } from '../../electron/formats/scenario-file.ts';
import { formatClock, parseClock } from '../../shared/clock.ts';
import { atMost, measureCommand, observed } from '../support/measuring.ts';
import { examplePath, referencePath, scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

const EAST_COAST = referencePath('scenarios', 'east-coast-day.yaml');
const DAY_S = 32 * 3600;

function tenDays() {
  const scenario = scenarioNamed('east-coast-day');
  const later = (call, byS) =>
    Object.fromEntries(
      Object.entries(call).map(([key, value]) => [
        key,
        ['arrive', 'depart', 'pass'].includes(key) ? formatClock(parseClock(value) + byS) : value,
      ]),
    );
  const timetable = Array.from({ length: 10 }, (_, day) =>
    scenario.timetable.map((service) => ({
      ...service,
      id: `${service.id}/${day}`,
      calls: service.calls.map((call) => later(call, day * DAY_S)),
    })),
  ).flat();
  const file = temporaryFile('ten-days.yaml');
  writeScenarioFile(file, { ...scenario, timetable });
  return file;
}

async function measureDays() {
  if (!existsSync(EAST_COAST)) return [observed('The East Coast day is not beside this checkout', 'skipped')];
  const compareDay = (file) => measureCommand(['compare', file, '--policies', 'uncontrolled,static,targeted']);
  const [one, ten] = [await compareDay(EAST_COAST), await compareDay(tenDays())];
  return [
    atMost('Uncontrolled, static and targeted on the East Coast day: time', one.elapsedS, 's', 5),
    atMost('The same: peak memory', one.peakMb, 'MB', 400),
    atMost('Ten times the trains over ten times the hours: time', ten.elapsedS / one.elapsedS, 'times', 12),
    atMost('The same: peak memory', ten.peakMb / one.peakMb, 'times', 12),
    observed('Every policy on the East Coast day', (await measureCommand(['compare', EAST_COAST])).elapsedS, 's'),
  ];
}

export async function measure() {
  const days = await measureDays();
  const axes = ['--headway', '120:390:30', '--offset', '-300:270:30'];
  const { result, elapsedS } = await measureCommand([
    'sweep',
    examplePath('representative'),
    ...axes,
    '--threads',
    '2',
  ]);
  const variants = result.filter(({ policy }) => policy === 'uncontrolled');
  const breaching = variants.filter(({ infeasibleS }) => infeasibleS > 0).length;
  return [
    ...days,
    atMost(`A sweep of ${variants.length} variants, ${breaching} of which breach, on two threads`, elapsedS, 's', 60),
  ];
}
