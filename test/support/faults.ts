/** Links that spoil the trains' reports, for days on which the centre knows less than it would like. */
import { directCarrier } from '../../electron/engine/analysis/simulated-day.ts';
import { Random } from '../../electron/engine/corridor/random.ts';

/** `spoil` returns the report as it arrives, or null. As over SFERA, limits are in amperes and no power is reported. */
export function spoiling(spoil = (report) => report) {
  const pass = ({ powerKw, ...message }) => (message.kind === 'telemetry' ? (spoil(message) ?? []) : message);
  return { ...directCarrier('amperes'), toCentre: async (messages) => messages.flatMap(pass) };
}

const drawOf = (train, seed) => new Random(seed, `fault ${train}`).next();

/** Each train at its own second, in whole km/h. */
export const everyTenSeconds = (seed) =>
  spoiling((report) =>
    report.atS % 10 === Math.floor(10 * drawOf(report.train, seed))
      ? { ...report, speedKmh: Math.round(report.speedKmh) }
      : null,
  );

export const withoutMeter = (...trains) =>
  spoiling(({ measuredKv, measuredA, ...report }) =>
    trains.includes(report.train) ? report : { ...report, measuredKv, measuredA },
  );

export function halfUnmetered(scenario, seed) {
  const ids = scenario.timetable.map(({ id }) => id).sort((a, b) => drawOf(a, seed) - drawOf(b, seed));
  return withoutMeter(...ids.slice(0, ids.length / 2));
}

/** One train's voltmeter, chosen by the seed, reads 10 % high or low. */
export function oneMeterOut({ timetable }, seed) {
  const [{ id }, gain] = [timetable[seed % timetable.length], drawOf('gain', seed) < 0.5 ? 0.9 : 1.1];
  return spoiling((report) =>
    report.train === id && report.measuredKv ? { ...report, measuredKv: report.measuredKv * gain } : report,
  );
}
