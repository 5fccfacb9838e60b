/**
 * Sets aside the voltage readings that cannot be right.
 *
 * Each reading implies a source voltage: what it reads, plus the drop that the currents make. Sound meters in one
 * section imply the same, however wrong the file is, so one that is outvoted is at fault. A meter that has no witness
 * is believed, unless no feeding could give what it reads.
 */
import type { MeterFault } from '../../../shared/operation/frame.ts';
import type { Network } from './network.ts';
import type { Prediction, Reading, StateEstimator } from './state-estimator.ts';

/** Shares of the source voltage, and of a drop, by which two meters may differ; or one from a file that could be right. */
const AGREEMENT = { share: 0.035, dropShare: 0.3 };
const FITS_FILE = { share: 0.05, dropShare: 0.25 };
const POSSIBLE = { share: 0.12, dropShare: 0.6 };
const WITNESS_FOR_S = 20;
/** A train that is this close to a neutral section may be in it. */
const NEUTRAL_MARGIN_M = 60;
/** A meter is stuck once it has repeated itself this often while the voltage has moved by this much. */
const STUCK = { readings: 4, movedV: 700 };
/** So many bad readings in a row condemn a meter, and so many good ones clear it. */
const CONDEMNED_AFTER = 3;
const CLEARED_AFTER = 30;

/** As shares of the no-load voltage. */
interface Implied {
  section: number;
  source: number;
  drop: number;
  error: number;
}

interface Meter extends Implied {
  atS: number;
  voltageV: number;
  /** Since it last changed: its readings, and the range of what the model made of them. */
  repeats: number;
  lowestV: number;
  highestV: number;
  badInRow: number;
  goodInRow: number;
  condemned: MeterFault | null;
}

export class MeterScreen {
  private readonly meters = new Map<string, Meter>();

  /** Why a meter is not believed at all. */
  faultOf(id: string): MeterFault | null {
    return this.meters.get(id)?.condemned ?? null;
  }

  /** Witnesses spoke of sections, which another feeding does not have. */
  clearWitnesses(): void {
    for (const meter of this.meters.values()) meter.atS = -Infinity;
  }

  /** By reading: why it is set aside, or null. `others` are for the other feedings, and are asked only in doubt. */
  judge(
    timeS: number,
    readings: readonly Reading[],
    estimator: StateEstimator,
    others: () => StateEstimator[],
  ): (MeterFault | null)[] {
    const { meters } = this;
    const { network } = estimator;
    const predictions = estimator.predict(readings);
    const faults = readings.map((reading): MeterFault | null => (isOffWire(reading, network) ? 'off-wire' : null));
    const judged = [...readings.keys()].filter((index) => readings[index].voltageV !== null && !faults[index]);
    for (const index of judged) this.note(timeS, readings[index], predictions[index], estimator);
    for (const id of meters.keys()) if (!readings.some((reading) => reading.id === id)) meters.delete(id);

    const holdsElsewhere = (indices: number[], allowed: typeof FITS_FILE): boolean =>
      others().some((other) => {
        const own = other.predict(readings);
        return indices.every((index) => isNear(imply(readings[index], own[index], other), allowed));
      });
    const sound = judged.filter((index) => !this.faultOf(readings[index].id));
    for (const index of judged) {
      const meter = meters.get(readings[index].id) as Meter;
      const witnesses = [...meters.values()].filter(
        (other) =>
          other !== meter && !other.condemned && other.section === meter.section && timeS - other.atS <= WITNESS_FOR_S,
      );
      let fault: MeterFault | null = null;
      if (meter.repeats >= STUCK.readings && meter.highestV - meter.lowestV > STUCK.movedV) fault = 'stuck';
      else if (witnesses.length > 0 ? isOutvoted(meter, witnesses) : meter.condemned && !isNear(meter, FITS_FILE)) {
        if (meter.condemned || !holdsElsewhere(sound, FITS_FILE)) fault = 'implausible';
      } else if (witnesses.length === 0 && !isNear(meter, POSSIBLE) && !holdsElsewhere([index], POSSIBLE))
        fault = 'implausible';

      [meter.badInRow, meter.goodInRow] = fault ? [meter.badInRow + 1, 0] : [0, meter.goodInRow + 1];
      if (meter.goodInRow >= CLEARED_AFTER) meter.condemned = null;
      if (meter.badInRow >= CONDEMNED_AFTER && !meter.condemned) {
        meter.condemned = fault;
        if (witnesses.length > 0) estimator.forget(meter.section);
      }
      faults[index] = meter.condemned ?? fault;
    }
    return faults;
  }

  private note(atS: number, reading: Reading, prediction: Prediction, estimator: StateEstimator): void {
    const voltageV = reading.voltageV ?? 0;
    const known = this.meters.get(reading.id);
    const meter = Object.assign(
      known ?? { badInRow: 0, goodInRow: 0, condemned: null },
      imply(reading, prediction, estimator),
      { atS },
    );
    // By the file, since the estimate would follow a stuck meter.
    const modelV = prediction.noLoadV * (1 - meter.drop / estimator.impedance(prediction.section));
    const run =
      known?.voltageV === voltageV && prediction.errorV < STUCK.movedV / 2
        ? {
            repeats: known.repeats + 1,
            lowestV: Math.min(known.lowestV, modelV),
            highestV: Math.max(known.highestV, modelV),
          }
        : { repeats: 0, lowestV: modelV, highestV: modelV };
    this.meters.set(reading.id, Object.assign(meter, run, { voltageV }));
  }
}

function imply(
  { voltageV }: Reading,
  { section, noLoadV, errorV, voltageV: predictedV }: Prediction,
  estimator: StateEstimator,
): Implied {
  const drop = estimator.source(section) - predictedV / noLoadV;
  return { section, source: (voltageV ?? 0) / noLoadV + drop, drop, error: errorV / noLoadV };
}

function isNear({ source, drop, error }: Implied, { share, dropShare }: typeof FITS_FILE): boolean {
  return Math.abs(source - 1) <= share + dropShare * Math.abs(drop) + 2 * error;
}

/** In a tie, those that are closer to the file win. */
function isOutvoted(meter: Implied, witnesses: Implied[]): boolean {
  const against = witnesses.filter(
    ({ source, drop, error }) =>
      Math.abs(source - meter.source) >
      AGREEMENT.share + AGREEMENT.dropShare * Math.abs(drop - meter.drop) + 2 * Math.max(error, meter.error),
  );
  const lead = 2 * against.length - witnesses.length - 1;
  return lead > 0 || (lead === 0 && against.every(({ source }) => Math.abs(source - 1) < Math.abs(meter.source - 1)));
}

/** In a neutral section, with its pantograph down, or under a dead wire. */
export function isOffWire({ voltageV, positionM }: Reading, network: Network): boolean {
  if (voltageV === null) return false;
  return (
    voltageV < network.limits.cutOffV / 2 ||
    network.touchesNeutralSection(positionM - NEUTRAL_MARGIN_M, positionM + NEUTRAL_MARGIN_M)
  );
}
