import type { Telemetry } from '../../../shared/operation/messages.ts';
import type { RollingStock, Scenario } from '../../../shared/scenario/schema.ts';
import { compileStock, KMH_PER_MPS, unlistedTrain, type Stock, type Train } from '../corridor/corridor.ts';
import { demandW } from '../train/forces.ts';
import { planJourney } from '../train/journey.ts';
import { Motion } from '../train/motion.ts';

/** One that stands is taken to creep, so that its journey has an end. */
const LEAST_MPS = 0.01;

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
 * A train that the timetable does not explain. It is taken to run on to the end of the line as it is running now: it
 * meets no resistance, and its auxiliaries draw what it says that it draws. If it does not say, that is what the
 * most powerful stock would need to hold its speed on the level.
 */
export function unlistedMotion(scenario: Scenario, report: Telemetry, earlier?: Motion, booked?: Train): Motion {
  const { tracks, lengthKm } = scenario.route;
  const named = tracks.findIndex(({ id }) => id === report.track);
  const track = named >= 0 ? named : (booked?.calls[0].track ?? 0);
  const [positionM, lengthM] = [report.km * 1e3, lengthKm * 1e3];
  const movedM = earlier ? positionM - earlier.journey.train.calls[0].positionM : 0;
  const seen = Math.sign(movedM) || (earlier?.journey.train.direction ?? 1);
  const direction = { increasing: 1, decreasing: -1, both: seen }[tracks[track].direction];

  const [strongest = TYPICAL_STOCK] = scenario.rollingStock.toSorted((a, b) => b.powerAtWheelKw - a.powerAtWheelKw);
  const real = booked?.stock ?? compileStock(strongest);
  const maxSpeedMps = Math.max(LEAST_MPS, report.speedKmh / KMH_PER_MPS);
  const voltageV = earlier && earlier.voltageV < Infinity ? earlier.voltageV : scenario.supply.limits.nominalKv * 1e3;
  const auxiliaryW =
    reportedPowerW({ measuredKv: voltageV / 1e3, ...report }, real) ?? demandW(real, maxSpeedMps, -1, 0, 0);
  const stock = { ...real, maxSpeedMps, auxiliaryW, davis: { aN: 0, bNsPerM: 0, cNs2PerM2: 0 } };
  const level = {
    lengthM,
    speedLimitsMps: [{ fromM: 0, value: maxSpeedMps }],
    gradients: [{ fromM: 0, value: 0 }],
    neutralSections: [],
  };
  // The last call lies beyond the line, so that a train at its very end is not taken to have left.
  const endM = direction > 0 ? lengthM + stock.lengthM + 1 : -stock.lengthM - 1;
  return new Motion(planJourney(level, unlistedTrain(report.train, stock, track, [positionM, endM], false)));
}

export function reportedPowerW({ powerKw, measuredKv, measuredA }: Telemetry, { powerFactor }: Stock): number | null {
  if (powerKw !== undefined) return powerKw * 1e3;
  return measuredKv === undefined || measuredA === undefined ? null : measuredKv * 1e3 * measuredA * powerFactor;
}
