/**
 * Corrects one feeding's network from the voltages and currents that are measured on it. See docs/closed-loop.md.
 *
 * With the currents known the network is linear, and each meter should read
 *
 *     (1 + gᵢ) |a V₀ − b Σⱼ Zᵢⱼ (Iⱼ + eⱼ) exp(−j φⱼ)|
 *
 * | Symbol | Is                                         | Kept for             |
 * | ------ | ------------------------------------------ | -------------------- |
 * | a, b   | Factors on source voltage and on impedance | Each feeding section |
 * | g      | The error of a voltage meter               | Each train           |
 * | φ      | The lag of its current, beyond its file's  | Each train           |
 * | e      | The error of its current, if not measured  | While it lasts       |
 *
 * A feeder's own ammeter reads the currents' sum, and so tells e.
 *
 * They are the state of an extended Kalman filter. a and b drift, so old readings are forgotten, and they drift faster
 * while the readings fit badly. A reading that is far off counts for less.
 */
import { clamp } from '../../../shared/numbers.ts';
import { loadRating } from '../corridor/load.ts';
import { feederLoads } from './line-state.ts';
import { LoadFlow } from './load-flow.ts';
import type { Network } from './network.ts';

/** Standard deviations before anything is measured. They are wider than any supply is expected to be off its file. */
const PRIOR = { source: 0.025, impedance: 0.12, gain: 0.004, lagRad: 0.035 };
/** What those of a and b grow by in a second. */
const DRIFT = { source: 1.2e-4, impedance: 3e-4 };
/** Of one reading: the meter's noise, and the share of a drop that two factors cannot explain. */
const NOISE = { share: 0.002, dropShare: 0.015 };
const OUTLIER_SIGMAS = 2.5;
/** A feeder's ammeter is not read at the same instant as the trains'. Near nothing, it does not say which way power flows. */
const AMMETER = { errorA: 5, share: 0.02, leastA: 30, mostSigmas: 4 };
/** Running means are over about this many readings. */
const REMEMBERED = 40;
const BOUNDS = { source: [0.7, 1.2], impedance: [0.1, 8] };
/** A lasting error in a current is forgotten in about this long, and leaves this share of its train's drop unknown. */
const LASTING_S = 100;
const GUESSED_SHARE = 0.03;
const ANGLE_STEPS = 20;
const ANY_LOAD = loadRating(1);
const [GAIN, LAG, CURRENT, PER_TRAIN] = [0, 1, 2, 3];

/** One load at one instant. A feeder's own voltmeter is one that draws nothing. */
export interface Reading {
  id: string;
  track: number;
  positionM: number;
  /** Negative in regeneration. */
  currentA: number;
  currentErrorA: number;
  /** Whether that error is much the same as a second ago. */
  isLasting?: boolean;
  /** By its file. */
  lagRad: number;
  /** Null unless it has just been measured. */
  voltageV: number | null;
  /** What a feeder's own ammeter has just read. */
  ammeter?: { feeder: string; currentA: number };
}

/** What the model makes of one reading, before it has learnt from it. */
export interface Prediction {
  section: number;
  voltageV: number;
  noLoadV: number;
  /** From the currents that are not known. */
  errorV: number;
}

export class StateEstimator {
  readonly network: Network;
  /** How unlikely the readings so far were: their negative log-likelihood. Feedings are compared by it. */
  surprise = 0;
  /** By section, of recent readings: the mean square of the residual, and of that over its standard deviation. */
  readonly residualV2: Float64Array;
  readonly misfit: Float64Array;
  private readonly flow: LoadFlow;
  /** a and b for each section in turn, and then g, φ and e for each train. */
  private state: Float64Array;
  private covariance: Float64Array;
  /** The state from which the last readings were predicted. */
  private before = new Float64Array(0);
  private readonly guessed = new Set<string>();
  private lasting = new Set<string>();
  private ids: string[] = [];
  /** By reading: the derivative of its voltage by each part of the state. */
  private slopes: Float64Array[] = [];
  private predictions: Prediction[] = [];
  /** By train: the heaviest current that it has drawn. */
  private readonly peakA = new Map<string, number>();

  constructor(network: Network) {
    const size = 2 * network.sections.length;
    this.network = network;
    this.flow = new LoadFlow(network);
    this.state = new Float64Array(size);
    this.covariance = new Float64Array(size * size);
    this.residualV2 = new Float64Array(network.sections.length);
    this.misfit = new Float64Array(network.sections.length);
    network.sections.forEach((_, section) => this.forget(section));
  }

  source(section: number): number {
    return this.state[2 * section];
  }

  impedance(section: number): number {
    return this.state[2 * section + 1];
  }

  /** These three are by the index of the last readings, once they have been learnt from. */
  voltageV(reading: number): number {
    const { state, before } = this;
    const slope = this.slopes[reading];
    let voltageV = this.predictions[reading].voltageV;
    for (let part = 0; part < state.length; part++)
      if (part !== this.at(reading) + GAIN) voltageV += slope[part] * (state[part] - before[part]);
    return Math.max(1, voltageV);
  }

  extraLagRad(reading: number): number {
    return this.state[this.at(reading) + LAG];
  }

  extraCurrentA(reading: number): number {
    return this.state[this.at(reading) + CURRENT];
  }

  /** The standard deviation of the section's voltage, were its trains to pull it down to the minimum. */
  errorV(section: number): number {
    const { network, ids, covariance } = this;
    const sourceV = 1e3 * (network.sections[section].feeders[0]?.noLoadKv ?? 0);
    const dropV = Math.max(0, sourceV - network.limits.minV);
    const weights = ids.map((id, index) =>
      this.predictions[index]?.section === section ? (this.peakA.get(id) ?? 0) ** 2 : 0,
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
    const slope = new Float64Array(this.state.length);
    [slope[2 * section], slope[2 * section + 1]] = [sourceV, -dropV];
    // On a line that is mostly reactance, a radian of lag adds about the whole drop again.
    weights.forEach((weight, index) => (slope[this.at(index) + LAG] = (-dropV * weight) / total));
    const guessed = weights.reduce((sum, weight, index) => sum + (this.guessed.has(ids[index]) ? weight : 0), 0);
    let variance = this.residualV2[section] + (GUESSED_SHARE * dropV) ** 2 * (guessed / total);
    slope.forEach(
      (a, row) =>
        a !== 0 && slope.forEach((b, column) => (variance += a * b * covariance[row * slope.length + column])),
    );
    return Math.sqrt(variance);
  }

  /** Starts a section afresh, as when it has learnt from a bad meter. */
  forget(section: number): void {
    this.reset(2 * section, 1, PRIOR.source);
    this.reset(2 * section + 1, 1, PRIOR.impedance);
    this.residualV2[section] = this.misfit[section] = 0;
  }

  predict(readings: readonly Reading[]): readonly Prediction[] {
    const { flow } = this;
    this.follow(readings);
    this.before = this.state.slice();
    flow.clear();
    for (const { track, positionM } of readings) flow.add(track, positionM, 1, ANY_LOAD);
    flow.reduce();
    const { voltageV, currentA, noLoadV, impedanceOhm, demandW } = flow.point;
    const count = flow.loadCount;
    this.settle(readings);
    if (this.slopes.length < readings.length || this.slopes[0]?.length !== this.state.length) {
      this.slopes = readings.map(() => new Float64Array(this.state.length));
    }
    return (this.predictions = readings.map((_, row): Prediction => {
      const section = flow.sectionOf(row);
      const [sourceV, magnitudeV] = [Math.hypot(noLoadV[2 * row], noLoadV[2 * row + 1]) || 1, flow.voltageV(row) || 1];
      // The currents turn with the voltage, so a change acts through its part along V₀, over the cosine between them.
      const cosine =
        (voltageV[2 * row] * noLoadV[2 * row] + voltageV[2 * row + 1] * noLoadV[2 * row + 1]) / (sourceV * magnitudeV);
      const scale = 1 / (sourceV * Math.max(0.5, cosine));
      const [alongRe, alongIm] = [noLoadV[2 * row] * scale, noLoadV[2 * row + 1] * scale];
      const slope = this.slopes[row].fill(0);
      let variance = 0;
      for (let column = 0; column < count; column++) {
        if (demandW[column] === 0 || flow.sectionOf(column) !== section) continue;
        const [resistance, reactance] = [
          impedanceOhm[2 * (row * count + column)],
          impedanceOhm[2 * (row * count + column) + 1],
        ];
        const [ohmRe, ohmIm] = [resistance * alongRe + reactance * alongIm, reactance * alongRe - resistance * alongIm];
        const dropV = ohmRe * currentA[2 * column] - ohmIm * currentA[2 * column + 1];
        slope[2 * section + 1] -= dropV;
        if (column >= readings.length) continue;
        const perAmpere = (-this.impedance(section) * dropV) / this.amperes(readings, column);
        slope[this.at(column) + LAG] =
          -this.impedance(section) * (ohmRe * currentA[2 * column + 1] + ohmIm * currentA[2 * column]);
        slope[this.at(column) + CURRENT] = perAmpere;
        variance += (perAmpere * readings[column].currentErrorA) ** 2;
      }
      slope[2 * section] = sourceV * sourceV * scale;
      slope[this.at(row) + GAIN] = magnitudeV;
      return {
        section,
        voltageV: magnitudeV,
        noLoadV: sourceV,
        errorV: Math.sqrt(variance),
      };
    }));
  }

  /** From the readings last predicted, of which some may since have lost their voltage. */
  learn(readings: readonly Reading[], elapsedS: number): void {
    const { state, before, covariance, misfit, residualV2 } = this;
    const size = state.length;
    misfit.forEach((own, section) =>
      (['source', 'impedance'] as const).forEach((part, offset) => {
        const cell = (2 * section + offset) * (size + 1);
        if (covariance[cell] < PRIOR[part] ** 2) covariance[cell] += DRIFT[part] ** 2 * elapsedS * Math.max(1, own);
      }),
    );
    for (const { ammeter } of readings) if (ammeter) this.learnCurrent(ammeter, readings);
    readings.forEach(({ id, voltageV, currentA }, row) => {
      this.peakA.set(id, Math.max(currentA, this.peakA.get(id) ?? 0));
      if (this.lasting.has(id)) this.guessed.add(id);
      if (voltageV === null) return;
      this.guessed.delete(id);
      const { section, voltageV: predictedV, noLoadV } = this.predictions[row];
      const noiseV2 =
        (NOISE.share * voltageV) ** 2 + (NOISE.dropShare * (before[2 * section] * noLoadV - predictedV)) ** 2;
      const residualV = voltageV - predictedV * (1 + before[this.at(row) + GAIN]);
      const { variance, squared } = this.correct(this.slopes[row], residualV, noiseV2, Infinity);
      this.surprise += 0.5 * Math.log(variance) + 2.5 * Math.log(1 + squared / 4);
      misfit[section] += (Math.min(squared, 25) - misfit[section]) / REMEMBERED;
      residualV2[section] += (Math.min(squared, 25) * noiseV2 - residualV2[section]) / REMEMBERED;
    });
    misfit.forEach((_, section) => {
      state[2 * section] = clamp(state[2 * section], BOUNDS.source[0], BOUNDS.source[1]);
      state[2 * section + 1] = clamp(state[2 * section + 1], BOUNDS.impedance[0], BOUNDS.impedance[1]);
    });
  }

  /** One that is far off is passed over: the feeder may carry a load that nobody reports. */
  private learnCurrent({ feeder, currentA }: NonNullable<Reading['ammeter']>, readings: readonly Reading[]): void {
    const { flow } = this;
    const source = this.network.chain.sources.findIndex((own) => own.feeder.id === feeder);
    const predictedA = source < 0 ? 0 : feederLoads(flow)[source].currentA;
    if (Math.min(currentA, predictedA) < AMMETER.leastA) return;
    const drawnA = flow.point.currentA;
    const slope = new Float64Array(this.state.length);
    readings.forEach((_, index) => {
      const [re, im, grown] = [drawnA[2 * index], drawnA[2 * index + 1], 1 + 1 / this.amperes(readings, index)];
      drawnA.set([re * grown, im * grown], 2 * index);
      slope[this.at(index) + CURRENT] = feederLoads(flow)[source].currentA - predictedA;
      drawnA.set([re, im], 2 * index);
    });
    this.correct(
      slope,
      currentA - predictedA,
      AMMETER.errorA ** 2 + (AMMETER.share * currentA) ** 2,
      AMMETER.mostSigmas,
    );
  }

  /** One reading's update. `residual` is from the state before this second's readings. Returns how far off it was. */
  private correct(
    slope: Float64Array,
    residual: number,
    noiseVariance: number,
    mostSigmas: number,
  ): { variance: number; squared: number } {
    const { state, covariance, before } = this;
    const size = state.length;
    const gain = new Float64Array(size);
    let [left, variance] = [residual, noiseVariance];
    for (let part = 0; part < size; part++) {
      const own = slope[part];
      if (own === 0) continue;
      left -= own * (state[part] - before[part]);
      for (let other = 0, cell = part * size; other < size; other++, cell++) gain[other] += covariance[cell] * own;
    }
    for (let part = 0; part < size; part++) variance += slope[part] * gain[part];
    const squared = (left * left) / variance;
    const weight = squared > mostSigmas ** 2 ? 0 : 1 / (variance * Math.max(1, Math.sqrt(squared) / OUTLIER_SIGMAS));
    for (let part = 0; part < size; part++) {
      const share = gain[part] * weight;
      if (share === 0) continue;
      state[part] += share * left;
      for (let other = 0, cell = part * size; other < size; other++, cell++) covariance[cell] -= share * gain[other];
    }
    return { variance, squared };
  }

  private at(reading: number): number {
    return 2 * this.network.sections.length + PER_TRAIN * reading;
  }

  /** With its error as last estimated. Never quite nothing, so that it has a direction. */
  private amperes(readings: readonly Reading[], index: number): number {
    return readings[index].currentA + this.before[this.at(index) + CURRENT] || 1e-3;
  }

  /** Finds the voltages. Only the angles of the currents are unknown, so there is no nose to fall over. */
  private settle(readings: readonly Reading[]): void {
    const { flow, network } = this;
    const { voltageV, currentA, noLoadV, impedanceOhm, demandW } = flow.point;
    const count = flow.loadCount;
    const lagsRad = readings.map(({ lagRad }, index) => lagRad + this.extraLagRad(index));
    for (const { rating } of network.otherLoads) lagsRad.push(Math.atan(rating.reactiveRatio));
    const [cosines, sines] = [lagsRad.map(Math.cos), lagsRad.map(Math.sin)];
    for (let part = 0; part < 2 * count; part++) voltageV[part] = noLoadV[part];
    for (let step = 0, movedV = Infinity; step < ANGLE_STEPS && movedV > 2; step++) {
      for (let load = 0; load < count; load++) {
        const magnitudeV = Math.max(1, flow.voltageV(load));
        const drawnA =
          load < readings.length
            ? this.amperes(readings, load) * demandW[load]
            : demandW[load] / (Math.max(magnitudeV, network.limits.cutOffV) * cosines[load]);
        const [re, im] = [(voltageV[2 * load] * drawnA) / magnitudeV, (voltageV[2 * load + 1] * drawnA) / magnitudeV];
        currentA[2 * load] = re * cosines[load] + im * sines[load];
        currentA[2 * load + 1] = im * cosines[load] - re * sines[load];
      }
      movedV = 0;
      for (let row = 0; row < count; row++) {
        let [dropRe, dropIm] = [0, 0];
        for (let column = 0, cell = 2 * row * count; column < 2 * count; column += 2, cell += 2) {
          dropRe += impedanceOhm[cell] * currentA[column] - impedanceOhm[cell + 1] * currentA[column + 1];
          dropIm += impedanceOhm[cell] * currentA[column + 1] + impedanceOhm[cell + 1] * currentA[column];
        }
        const section = flow.sectionOf(row);
        const re = this.source(section) * noLoadV[2 * row] - this.impedance(section) * dropRe;
        const im = this.source(section) * noLoadV[2 * row + 1] - this.impedance(section) * dropIm;
        movedV = Math.max(movedV, Math.abs(re - voltageV[2 * row]) + Math.abs(im - voltageV[2 * row + 1]));
        voltageV[2 * row] = re;
        voltageV[2 * row + 1] = im;
      }
    }
  }

  /** Gives the state one place for each of these trains, keeping what is known of those that it had. */
  private follow(readings: readonly Reading[]): void {
    const { ids, state, covariance } = this;
    if (ids.length !== readings.length || readings.some(({ id }, index) => id !== ids[index])) {
      const kept = readings.map(({ id }) => ids.indexOf(id));
      const from = Array.from({ length: this.at(readings.length) }, (_, part) => {
        const index = Math.floor((part - this.at(0)) / PER_TRAIN);
        return index < 0 ? part : kept[index] < 0 ? -1 : part + PER_TRAIN * (kept[index] - index);
      });
      this.state = Float64Array.from(from, (part) => state[part] ?? 0);
      this.covariance = Float64Array.from(
        from.flatMap((row) =>
          from.map((column) => (row < 0 || column < 0 ? 0 : covariance[row * state.length + column])),
        ),
      );
      this.ids = readings.map(({ id }) => id);
      for (const id of ids) if (!this.ids.includes(id)) [this.peakA, this.guessed].forEach((known) => known.delete(id));
      kept.forEach((old, index) => {
        if (old >= 0) return;
        this.reset(this.at(index) + GAIN, 0, PRIOR.gain);
        this.reset(this.at(index) + LAG, 0, PRIOR.lagRad);
      });
    }
    readings.forEach(({ id, currentErrorA, isLasting }, index) => {
      const cell = (this.at(index) + CURRENT) * (this.state.length + 1);
      if (isLasting && this.lasting.has(id))
        this.covariance[cell] += Math.max(0, currentErrorA ** 2 - this.covariance[cell]) / LASTING_S;
      else this.reset(this.at(index) + CURRENT, 0, currentErrorA);
    });
    this.lasting = new Set(readings.flatMap(({ id, isLasting }) => (isLasting ? id : [])));
  }

  private reset(part: number, value: number, deviation: number): void {
    const { state, covariance } = this;
    for (let other = 0; other < state.length; other++)
      covariance[part * state.length + other] = covariance[other * state.length + part] = 0;
    state[part] = value;
    covariance[part * (state.length + 1)] = deviation * deviation;
  }
}
