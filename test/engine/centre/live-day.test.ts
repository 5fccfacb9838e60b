import { expect, it } from 'vitest';
import { ControlRoom } from '../../../electron/engine/centre/control-room.ts';
import { Railway } from '../../../electron/engine/simulation/railway.ts';
import { solveSnapshot } from '../../../electron/engine/supply/snapshot.ts';
import { dayOptionsSchema } from '../../../shared/operation/commands.ts';
import { at, briefDay, trainIn } from '../../support/days.ts';

const OPTIONS = dayOptionsSchema.parse({});
const liveDay = (timeS, more = {}) => new ControlRoom(briefDay(), OPTIONS, { limitUnit: 'amperes', timeS, ...more });
const report = (train, atS, km, more = {}) => ({
  kind: 'telemetry',
  train,
  atS,
  km,
  speedKmh: 90,
  confirmedVersion: 0,
  ...more,
});

/** The railway and the centre, joined only by what `pass` lets through. `onSecond` may return another centre. */
function runApart(pass = (message) => message, onSecond = () => {}) {
  const railway = new Railway(briefDay(), OPTIONS);
  let day = liveDay(railway.timeS);
  const result = { lowestKv: Infinity, worstErrorKv: [], parameters: [], events: [] };
  while (!railway.finished) {
    const messages = railway.step();
    const second = day.step(
      railway.timeS,
      messages.flatMap((message) => pass(message) ?? []),
    );
    for (const parameter of second.parameters) railway.deliver(parameter);
    for (const { train, measuredKv } of messages.filter((message) => message.measuredKv)) {
      result.lowestKv = Math.min(result.lowestKv, measuredKv);
      result.worstErrorKv.push(Math.abs(trainIn(second.frame, train)?.modelKv - measuredKv));
    }
    result.parameters.push(...second.parameters);
    result.events.push(...second.events);
    day = onSecond(second, result) ?? day;
  }
  return result;
}

it('computes the voltages that the trains measure, from their volts and amperes', () => {
  const { lowestKv, worstErrorKv } = runApart(({ powerKw, ...message }) => message);
  expect(lowestKv).toBeGreaterThan(17.5);
  expect(Math.max(...worstErrorKv)).toBeLessThan(0.03);
});

it('keeps the line compliant on positions and speeds alone, every ten seconds', () => {
  const sparse = ({ powerKw, measuredKv, measuredA, ...message }) =>
    message.kind === 'sign-off' || message.atS % 10 === 0 ? message : null;
  const { lowestKv, events } = runApart(sparse);
  expect(lowestKv).toBeGreaterThan(17.5);
  expect(
    events
      .filter(({ kind }) => kind === 'alarm')
      .every(({ alarm }) => !['link-lost', 'advice-not-followed'].includes(alarm.kind)),
  ).toBe(true);
});

it.for([
  ['its last frame', true],
  ['the parameters alone', false],
])('takes over advice that is in force after a restart, from %s', ([, withFrame]) => {
  let restartS;
  const { lowestKv, parameters } = runApart(undefined, ({ frame }, { parameters: sent }) => {
    if (restartS || !frame.advisories.some(({ state }) => state === 'in-force')) return undefined;
    restartS = frame.timeS;
    const held = [...new Map(sent.map((parameter) => [parameter.train, parameter])).values()];
    return liveDay(frame.timeS, { held, resumed: withFrame ? frame : undefined });
  });
  expect(lowestKv).toBeGreaterThan(17.5);
  const own = parameters.filter(({ train }) => train === parameters[0].train);
  expect(own.filter(({ issuedAtS }) => issuedAtS >= restartS && issuedAtS < restartS + 60)).toEqual([]);
});

it('keeps the advice of a train that it has not yet heard from after a restart', () => {
  const timeS = at('08:30');
  const windows = [{ fromKm: 66, toKm: 70, currentA: 250, reason: '' }];
  const day = liveDay(timeS, {
    held: [{ train: '1S10', version: 3, issuedAtS: timeS - 60, validUntilS: timeS + 600, windows }],
  });
  for (let laterS = 0; laterS < 60; laterS++) expect(day.step(timeS + laterS, []).parameters).toEqual([]);
  const { frame } = day.step(timeS + 60, [report('1S10', timeS + 60, 69.5, { confirmedVersion: 3 })]);
  expect(frame.advisories).toMatchObject([{ train: '1S10', currentA: 250, state: 'in-force' }]);
});

it('rises above a version that a cab holds from an earlier centre', () => {
  const { parameters } = liveDay(at('08:00')).step(at('08:00'), [
    report('1S10', at('08:00'), 62, { confirmedVersion: 41 }),
  ]);
  expect(parameters).toContainEqual(expect.objectContaining({ train: '1S10', version: 42 }));
});

it('shows a train that is not in the timetable, counts it as a load, and forgets it once it has long been silent', () => {
  const noon = at('12:00');
  const day = liveDay(noon);
  expect(day.step(noon, []).frame).toMatchObject({ trains: [], sections: [{ forecast: null }] });

  const { frame, parameters } = day.step(noon + 1, [report('6X99', noon + 1, 80, { track: 'up', powerKw: 4000 })]);
  expect(frame.trains).toMatchObject([{ id: '6X99', track: 'up', direction: -1, powerKw: 4000, latenessS: null }]);
  const load = { id: '6X99', track: 'up', km: 80, powerKw: 4000, powerFactor: 0.96, maxCurrentA: 600 };
  expect(frame.trains[0].voltageKv).toBeCloseTo(solveSnapshot(briefDay(), { trains: [load] }).minKv, 2);
  expect(parameters).toEqual([]);

  const later = day.step(noon + 41, []).frame;
  expect(later.trains).toMatchObject([{ km: 79, reportAgeS: 40 }]);
  expect(later.sections[0].forecast.train).toBe('6X99');
  expect(later.alarms).toMatchObject([{ kind: 'not-seeing' }]);
  expect(day.step(noon + 200, []).frame.trains).toEqual([]);
});

it('takes the draw of such a train from its current, where it gives no voltage', () => {
  const day = liveDay(at('12:00'));
  const say = (second) =>
    day.step(at('12:00') + second, [report('6X99', at('12:00') + second, 20, { measuredA: 200 })]);
  const [train] = [0, 1, 2, 3].map(say).at(-1).frame.trains;
  expect(train.powerKw / (200 * train.voltageKv * 0.96)).toBeCloseTo(1, 2);
});

it('passes over a report that is older than the last, or than the sign-off', () => {
  const day = liveDay(at('08:01'));
  day.step(at('08:01'), [report('1S10', at('08:01'), 63)]);
  expect(day.step(at('08:01') + 1, [report('1S10', at('08:00:50'), 70)]).frame.trains[0].km).toBeCloseTo(63.025, 2);
  const signOff = { kind: 'sign-off', train: '1S10', atS: at('08:01') + 2 };
  expect(day.step(at('08:01') + 2, [signOff, report('1S10', at('08:01') + 1, 63)]).frame.trains).toEqual([]);
});

it('cannot be paused or disturbed', () => {
  expect(() => liveDay(0).command({ kind: 'pause' })).toThrow('wall clock');
});
