import type { Telemetry } from '../../../../shared/operation/messages.ts';
import type { RollingStock, Scenario } from '../../../../shared/scenario/schema.ts';
import { compileStock, KMH_PER_MS, type RouteProfile, type TimedCall } from '../../corridor.ts';
import { demandW, resistanceN } from '../../running/forces.ts';
import { Course } from '../course.ts';
import { Motion } from '../motion.ts';

/** Stands in where the scenario has no stock at all. */
const TYPICAL_STOCK: RollingStock = {
  id: 'unknown',
  massT: 400,
  rotatingMassFactor: 1.08,
  lengthM: 200,
  maxSpeedKmh: 200,
  maxTractiveEffortKn: 250,
  powerAtWheelKw: 4000,
  efficiency: 0.87,
  auxiliaryKw: 250,
  powerFactor: 0.96,
  maxCurrentA: 600,
  regenerativeShare: 0,
  brakingMs2: 0.6,
  davis: { aN: 5000, bNsPerM: 65, cNs2PerM2: 9 },
};

/**
 * A train that the timetable does not explain. It is taken to run on to the end of the line as it is running now.
 * Unless it says what it draws, that is what the most powerful stock would need to hold its speed on the level.
 */
export function strangerMotion(scenario: Scenario, report: Telemetry, earlier?: Motion, booked?: Course): Motion {
  const { tracks, lengthKm } = scenario.route;
  const named = tracks.findIndex(({ id }) => id === report.track);
  const track = named >= 0 ? named : (booked?.train.track ?? 0);
  const positionM = report.km * 1e3;
  const movedM = earlier ? positionM - earlier.course.train.calls[0].positionM : 0;
  const seen = movedM === 0 ? (earlier?.course.train.direction ?? 1) : movedM > 0 ? 1 : -1;
  const direction = ({ increasing: 1, decreasing: -1, both: seen } as const)[tracks[track].direction];

  const [strongest = TYPICAL_STOCK] = scenario.rollingStock.toSorted((a, b) => b.powerAtWheelKw - a.powerAtWheelKw);
  const stock = booked?.train.stock ?? compileStock(strongest);
  const lengthM = lengthKm * 1e3;
  const level: RouteProfile = {
    lengthM,
    speedLimitsMs: [{ fromM: 0, value: stock.maxSpeedMs }],
    gradients: [{ fromM: 0, value: 0 }],
  };
  const pass = (atM: number): TimedCall => ({
    station: '',
    positionM: atM,
    stops: false,
    dwellS: 0,
    departS: -Infinity,
    dueS: null,
  });
  // The last call lies beyond the line, so that a train at its very end is not taken to have left.
  const calls = [pass(positionM), pass(direction > 0 ? lengthM + stock.lengthM + 1 : -stock.lengthM - 1)];
  const motion = new Motion(new Course(level, { id: report.train, track, direction, stock, startS: 0, calls }), 0);
  motion.speedMs = report.speedKmh / KMH_PER_MS;
  motion.steadyW = demandW(stock, motion.speedMs, resistanceN(stock, motion.speedMs, 0));
  return motion;
}
