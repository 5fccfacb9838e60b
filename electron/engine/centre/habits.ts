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
/** A driver is holding a speed once it has stayed this steady while the train could have gained this much. */
const HOLDING = { steadyMps: 0.3, couldGainMps: 1.2 };
/** One who holds a speed further below the permitted one than this has some other reason. */
const LEAST_SPEED_SHARE = 0.88;
/** Braking for a stop is seen over this long, at this rate or more, and not so close that the position's error tells. */
const BRAKING = { overS: 2, leastMps2: 0.15, nearestM: 150 };
/** A train that is not yet slowing is not counted on to shut off sooner than this share of its braking rate would have it. */
const LEAST_BRAKING = 0.8;
/** A surge is seen once a speed has been held this long, is at most this share of full power, and fades by this a report. */
const SURGE = { afterS: 10, share: 0.2, fading: 0.005 };
const SLOWEST_MPS = 5;

interface Instant {
  timeS: number;
  speedMps: number;
}

/** With sums over its reports. */
interface Span extends Instant {
  count: number;
  forceN: number;
  gradient: number;
  lastForceN: number;
}

export class Habits {
  /** How far above the model's its draw has lately swung while it holds a speed. */
  surgeW = 0;
  private readonly journey: Journey;
  private driven: Journey;
  /** Factors on the file's figures, and on the permitted speed. */
  private readonly factors = { mass: 1, resistance: 1, traction: 1, auxiliary: 1, speed: 1, braking: 1 };
  private readonly applied = { speed: 1, braking: 1 };
  /** Of mass, of both, and of resistance. */
  private readonly covariance = [PRIOR.mass ** 2, 0, PRIOR.resistance ** 2];
  private powerFactor: number;
  private span: Span | null = null;
  private earlier: Instant = { timeS: -Infinity, speedMps: 0 };
  private rateMps2 = 0;
  private braked = { stop: -1, factor: 1 };
  private heldSinceS = Infinity;
  private held = { timeS: 0, speedMps: 0, couldGainMps: 0 };

  constructor(motion: Motion) {
    this.journey = this.driven = motion.journey;
    this.powerFactor = motion.stock.powerFactor;
    motion.reactionS = REACTION_S;
  }

  /** From the report that has just placed the motion, which is then given what has been learnt. */
  learnDriving(motion: Motion, speedMps: number): void {
    const { timeS } = motion;
    if (timeS - this.earlier.timeS >= BRAKING.overS) {
      this.rateMps2 = (speedMps - this.earlier.speedMps) / (timeS - this.earlier.timeS);
      this.earlier = { timeS, speedMps };
    }
    this.learnTopSpeed(motion, speedMps);
    const { calls, direction, stock } = this.journey.train;
    const stopM = direction * calls[motion.nextStop].positionM - motion.atM;
    const toStopMps2 = (speedMps * speedMps) / (2 * stopM);
    const brakes =
      -this.rateMps2 > BRAKING.leastMps2 &&
      stopM > BRAKING.nearestM &&
      Math.abs(-this.rateMps2 / toStopMps2 - 1) < 0.35;
    const observed = clamp(toStopMps2 / stock.brakingMps2, 0.3, 1.5);
    // A driver may coast or ease before braking in earnest, so what is kept for later stops is the hardest of an approach.
    if (brakes && calls[motion.nextStop].stops) {
      this.braked = {
        stop: motion.nextStop,
        factor: Math.max(observed, this.braked.stop === motion.nextStop ? this.braked.factor : 0),
      };
    }
    const isSlowing = this.braked.stop === motion.nextStop && -this.rateMps2 > BRAKING.leastMps2;
    this.factors.braking = isSlowing
      ? brakes
        ? observed
        : this.factors.braking
      : Math.max(this.braked.factor, LEAST_BRAKING);
    this.apply(motion);
  }

  /** `powerW` is null for a train that does not measure it. */
  learnDraw(motion: Motion, speedMps: number, powerW: number | null, powerFactor: number): void {
    const { factors } = this;
    const { stock, stretch } = motion;
    const file = this.journey.train.stock;
    this.powerFactor = powerFactor;
    const tractionW = (powerW ?? NaN) - stock.auxiliaryW;
    const fullN = tractiveEffortN(file, speedMps, 1);
    const share = (tractionW * file.efficiency) / (fullN * speedMps);
    const isFlatOut = motion.action === 'power' && motion.limit === NO_LIMIT && speedMps > SLOWEST_MPS;
    if (powerW !== null && motion.speedMps === 0 && speedMps === 0 && powerW >= 0 && powerW < 3 * file.auxiliaryW) {
      factors.auxiliary += WEIGHT * (powerW / file.auxiliaryW - factors.auxiliary);
    }
    // A draw below what has been seen may be a driver easing off, or a low voltage.
    if (isFlatOut && Math.abs(share - 1) < FULL_SHARE)
      factors.traction += (share > factors.traction ? WEIGHT : WEIGHT / 8) * (share - factors.traction);

    this.heldSinceS = motion.action === 'hold' ? Math.min(this.heldSinceS, motion.timeS) : Infinity;
    if (powerW !== null && motion.timeS - this.heldSinceS >= SURGE.afterS) {
      this.surgeW = clamp(powerW - motion.demandW, this.surgeW * (1 - SURGE.fading), SURGE.share * file.wheelPowerW);
    }

    const measuredN = speedMps > SLOWEST_MPS && share > 0.02 ? (tractionW * stock.efficiency) / speedMps : NaN;
    const isGaining =
      isFlatOut && this.rateMps2 > 0 && speedMps < LEAST_SPEED_SHARE * Math.min(stretch.limitMps, motion.paceMps);
    this.learnMass(motion, speedMps, powerW === null && isGaining ? fullN : measuredN);
    this.apply(motion);
  }

  apply(motion: Motion): Motion {
    const { factors, applied, powerFactor } = this;
    const file = this.journey.train.stock;
    if (Math.abs(factors.speed - applied.speed) > 0.002 || Math.abs(factors.braking - applied.braking) > 0.01) {
      Object.assign(applied, { speed: factors.speed, braking: factors.braking });
      this.driven = asDriven(this.journey, applied.speed, applied.braking * file.brakingMps2);
    }
    motion.journey = this.driven;
    motion.stock = scaleStock(file, factors.mass, factors.resistance, factors.auxiliary, applied.braking);
    motion.stock.efficiency /= factors.traction;
    motion.stock.powerFactor = powerFactor;
    motion.stock.reactiveRatio = loadRating(powerFactor).reactiveRatio;
    motion.reactionS ||= REACTION_S;
    return motion;
  }

  private learnTopSpeed(
    { timeS, stock, limit, stretchIndex, paceMps, voltageV, ratedA }: Motion,
    speedMps: number,
  ): void {
    const { factors, held } = this;
    const { limitMps, gradient } = this.journey.stretches[stretchIndex];
    const share = speedMps / limitMps;
    const isDerated = ratedA * voltageV * stock.efficiency < stock.wheelPowerW * 1.1;
    const spareN = tractiveEffortN(stock, speedMps, 0.9 * limit.cap) - resistanceN(stock, speedMps, gradient);
    if (Math.abs(speedMps - held.speedMps) > HOLDING.steadyMps || paceMps < Infinity)
      this.held = { timeS, speedMps, couldGainMps: 0 };
    else if (!isDerated) held.couldGainMps += (Math.max(0, spareN) / stock.inertiaKg) * (timeS - held.timeS);
    this.held.timeS = timeS;
    const holds = this.held.couldGainMps > HOLDING.couldGainMps && share > LEAST_SPEED_SHARE;
    if (holds || (share > factors.speed && this.rateMps2 >= 0)) factors.speed = Math.min(share, 1.05);
  }

  private learnMass({ timeS, stretch }: Motion, speedMps: number, forceN: number): void {
    const { span } = this;
    if (span) {
      span.count++;
      span.gradient += stretch.gradient;
      // Between reports that are far apart in force, nobody knows when it changed.
      span.forceN += Math.abs(forceN - span.lastForceN) < 0.25 * forceN ? forceN : NaN;
      span.lastForceN = forceN;
      const lengthS = timeS - span.timeS;
      if (lengthS < SPAN_S.least) return;
      const file = this.journey.train.stock;
      const byMassN =
        (file.inertiaKg * (speedMps - span.speedMps)) / lengthS +
        (file.massKg * GRAVITY_MPS2 * span.gradient) / span.count;
      if (lengthS <= SPAN_S.most && span.forceN > 0)
        this.weigh(span.forceN / span.count, byMassN, resistanceN(file, (speedMps + span.speedMps) / 2, 0));
    }
    this.span = { timeS, speedMps, count: 1, forceN, gradient: stretch.gradient, lastForceN: forceN };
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
