import { SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { parseClock } from '../../shared/clock.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { advisoriesOf } from '../../shared/operation/events.ts';
import { scenarioNamed } from './scenarios.ts';

export const at = parseClock;

/** `calls` after the first are station ids, or whole calls. */
export function service(id, stock, track, from, depart, ...calls) {
  return {
    id,
    stock,
    track,
    calls: [{ at: from, depart }, ...calls.map((call) => (typeof call === 'string' ? { at: call } : call))],
  };
}

/** The representative corridor with more stations at its weak end, and a timetable of one's own. */
export function corridorWith(timetable) {
  const scenario = scenarioNamed('representative');
  scenario.route.stations.splice(2, 0, { id: 'WST', km: 62 });
  scenario.route.stations.splice(4, 0, { id: 'EST', km: 73 }, { id: 'MID', km: 82 }, { id: 'FAR', km: 90 });
  return { ...scenario, timetable };
}

/** Ten minutes. The express calls at Carsdale, and the voltage dips as it pulls away up the bank. */
export const briefDay = () =>
  corridorWith([
    service('1S10', 'high-speed', 'down', 'WST', '08:00:00', { at: 'CRS', dwellS: 60 }, 'EST'),
    service('2U23', 'regional', 'up', 'FAR', '08:02:00', 'MID'),
    service('2U24', 'regional', 'up', 'DNM', '08:02:00', 'FAR'),
    service('2U25', 'regional', 'up', 'MID', '08:02:30', 'EST'),
  ]);

/**
 * Runs a simulated day to its end, or to `untilS`. `onSecond(second, day)` may give commands.
 * `changes` are the parameters sent, without the repeats.
 */
export async function operate(scenario, options = {}, { carrier, untilS = Infinity, onSecond } = {}) {
  const day = new SimulatedDay(scenario, dayOptionsSchema.parse(options), carrier);
  const seconds = [];
  while (!day.finished && day.railway.nextS <= untilS) {
    seconds.push(await day.step());
    await onSecond?.(seconds.at(-1), day);
  }
  const frames = seconds.map(({ frame }) => frame);
  const events = [...seconds.flatMap((second) => second.events), ...day.close()];
  const sent = seconds.flatMap(({ parameters }) => parameters);
  return {
    day,
    frames,
    events,
    changes: [...new Map(sent.map((parameter) => [`${parameter.train} ${parameter.version}`, parameter])).values()],
    advisories: advisoriesOf(events),
    summary: day.summary(),
    frameAt: (timeS) => frames[timeS - frames[0].timeS],
    raised: (kind) =>
      events
        .filter(
          (event) =>
            event.kind === 'alarm' && ['raised', 'escalated'].includes(event.change) && event.alarm.kind === kind,
        )
        .map(({ alarm, atS }) => ({ ...alarm, raisedAtS: atS })),
  };
}

export const trainIn = (frame, id) => frame.trains.find((train) => train.id === id);
export const reachedS = (advisory, state) => advisory.life.find((stage) => stage.state === state)?.atS;
