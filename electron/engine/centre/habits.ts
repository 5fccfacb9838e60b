/** Learns one train from its own reports: what it draws, how heavy it is, and how its driver goes and brakes. */
import { clamp } from '../../../shared/numbers.ts';
import { scaleStock } from '../corridor/corridor.ts';
import { loadRating } from '../corridor/load.ts';
import { GRAVITY_MPS2, resistanceN, tractiveEffortN } from '../train/forces.ts';
import { asDriven, type Journey } from '../train/journey.ts';
import { NO_LIMIT } from '../train/limit.ts';
import type { Motion } from '../train/motion.ts';

/** Until a driver has been seen to take up a limit. */
const REACTION_S = 5;
/** Speeds are compared over spans at least this long, and at most this, since a report may give whole km/h. */
const SPAN_S = { least: 8, most: 20 };
/** The weight of one observation in a running mean. */
const WEIGHT = 0.25;
/** Standard deviations: of the factors on mass and resistance before any report, and of a span's force. */
const PRIOR = { mass: 0.08, resistance: 0.2 };
const FORCE_ERROR = { share: 0.05, mps2: 0.015 };
/** A draw this close to the file's at full power is taken to be full power. */
const FULL_SHARE = 0.12;
const STEADY_MPS = 0.2;
/** A driver who holds a speed further below the permitted one than this has some other reason. */
const LEAST_SPEED_SHARE = 0.88;
const BRAKING_WITHIN_M = { least: 150, most: 4000 };

interface Span {
  timeS: number;
  speedMps: number;
  limitMps: number;
  /** Sums over its reports. */
  count: number;
  forceN: number;
  gradient: number;
  lastForceN: number;
}

export class Habits {
  private readonly journey: Journey;
  private driven: Journey;
  /** Factors on the file's figures, and on the permitted speed. */
  private readonly factors = { mass: 1, resistance: 1, traction: 1, auxiliary: 1, speed: 1, braking: 1 };
  private readonly applied = { speed: 1, braking: 1 };
  /** Of mass, of both, and of resistance. */
  private readonly covariance = [PRIOR.mass ** 2, 0, PRIOR.resistance ** 2];
  private powerFactor: number;
  private span: Span | null = null;

  constructor(motion: Motion) {
    this.journey = this.driven = motion.journey;
    this.powerFactor = motion.stock.powerFactor;
    motion.reactionS = REACTION_S;
  }

  /** `powerW` is null for a train that does not measure it. The motion is as reported, and is given what is learnt. */
  learn(motion: Motion, speedMps: number, powerW: number | null, powerFactor: number): void {
    const { factors } = this;
    const { stock, timeS, stretch } = motion;
    const file = this.journey.train.stock;
    this.powerFactor = powerFactor;
    const tractionW = (powerW ?? NaN) - stock.auxiliaryW;
    const fullW = (tractiveEffortN(file, speedMps, 1) * speedMps) / file.efficiency;
    if (powerW !== null && motion.speedMps === 0 && powerW < 3 * file.auxiliaryW)
      factors.auxiliary += WEIGHT * (powerW / file.auxiliaryW - factors.auxiliary);
    if (
      motion.action === 'power' &&
      motion.limit === NO_LIMIT &&
      speedMps > 5 &&
      Math.abs(tractionW / fullW - 1) < FULL_SHARE
    ) {
      // A draw below what has been seen may be a driver easing off, or a low voltage.
      factors.traction +=
        (tractionW / fullW > factors.traction ? WEIGHT : WEIGHT / 8) * (tractionW / fullW - factors.traction);
    }

    const forceN = speedMps > 5 && tractionW > 0.02 * fullW ? (tractionW * stock.efficiency) / speedMps : NaN;
    const { span } = this;
    if (span) {
      span.count++;
      span.gradient += stretch.gradient;
      // Between reports that are far apart in force, nobody knows when it changed.
      span.forceN += Math.abs(forceN - span.lastForceN) < 0.25 * forceN ? forceN : NaN;
      span.lastForceN = forceN;
      if (timeS - span.timeS < SPAN_S.least) return void this.apply(motion);
      if (timeS - span.timeS <= SPAN_S.most) this.closeSpan(motion, speedMps, span);
    }
    const { limitMps } = this.journey.stretches[motion.stretchIndex];
    this.span = { timeS, speedMps, limitMps, count: 1, forceN, gradient: stretch.gradient, lastForceN: forceN };
    this.apply(motion);
  }

  apply(motion: Motion): Motion {
    const { factors, applied, powerFactor } = this;
    const file = this.journey.train.stock;
    if (Math.abs(factors.speed - applied.speed) > 0.002 || Math.abs(factors.braking - applied.braking) > 0.02) {
      Object.assign(applied, { speed: factors.speed, braking: factors.braking });
      this.driven = asDriven(this.journey, applied.speed, applied.braking * file.brakingMps2);
    }
    motion.journey = this.driven;
    motion.stock = {
      ...scaleStock(file, { ...factors, braking: applied.braking }),
      efficiency: file.efficiency / factors.traction,
      powerFactor,
      reactiveRatio: loadRating(powerFactor).reactiveRatio,
    };
    motion.reactionS ||= REACTION_S;
    return motion;
  }

  private closeSpan(motion: Motion, speedMps: number, span: Span): void {
    const { factors, journey } = this;
    const { timeS, atM, stock } = motion;
    const file = journey.train.stock;
    const rateMps2 = (speedMps - span.speedMps) / (timeS - span.timeS);
    const gradient = span.gradient / span.count;
    const middleMps = (speedMps + span.speedMps) / 2;
    if (span.forceN > 0) {
      const byMassN = file.inertiaKg * rateMps2 + file.massKg * GRAVITY_MPS2 * gradient;
      this.weigh(span.forceN / span.count, byMassN, resistanceN(file, middleMps, 0));
    }

    const { limitMps } = journey.stretches[motion.stretchIndex];
    const share = speedMps / limitMps;
    const hasPowerLeft =
      tractiveEffortN(stock, speedMps, 0.9 * motion.limit.cap) > resistanceN(stock, speedMps, gradient);
    const isFree = motion.paceMps === Infinity && hasPowerLeft && limitMps === span.limitMps;
    const holds = isFree && Math.abs(speedMps - span.speedMps) < STEADY_MPS && share > LEAST_SPEED_SHARE;
    if (holds || (share > factors.speed && rateMps2 >= 0))
      factors.speed += 2 * WEIGHT * (Math.min(share, 1.05) - factors.speed);

    const stopM = journey.train.direction * journey.train.calls[motion.nextStop].positionM - atM;
    const toStopMps2 = (speedMps * speedMps) / (2 * stopM);
    const brakes =
      stopM > BRAKING_WITHIN_M.least && stopM < BRAKING_WITHIN_M.most && Math.abs(-rateMps2 / toStopMps2 - 1) < 0.2;
    if (brakes) factors.braking += 2 * WEIGHT * (clamp(toStopMps2 / file.brakingMps2, 0.3, 1.5) - factors.braking);
  }

  /** Recursive least squares on force = mass factor × `byMassN` + resistance factor × `byResistanceN`. */
  private weigh(forceN: number, byMassN: number, byResistanceN: number): void {
    const { factors, covariance: p } = this;
    const gains = [p[0] * byMassN + p[1] * byResistanceN, p[1] * byMassN + p[2] * byResistanceN];
    const noiseN2 = (FORCE_ERROR.share * forceN) ** 2 + (FORCE_ERROR.mps2 * this.journey.train.stock.inertiaKg) ** 2;
    const variance = noiseN2 + gains[0] * byMassN + gains[1] * byResistanceN;
    const residualN = forceN - factors.mass * byMassN - factors.resistance * byResistanceN;
    if (residualN * residualN > 16 * variance) return;
    factors.mass = clamp(factors.mass + (gains[0] * residualN) / variance, 0.5, 2);
    factors.resistance = clamp(factors.resistance + (gains[1] * residualN) / variance, 0.3, 3);
    [gains[0] * gains[0], gains[0] * gains[1], gains[1] * gains[1]].forEach(
      (product, cell) => (p[cell] -= product / variance),
    );
  }
}
