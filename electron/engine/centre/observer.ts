/**
 * The supply at this second, as far as it can be known: each report is screened, the network is corrected from those
 * that pass, and the corrected model fills in between them.
 */
import { clamp } from '../../../shared/numbers.ts';
import { STALE_AFTER_S, type MeterFault } from '../../../shared/operation/frame.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { KMH_PER_MPS } from '../corridor/corridor.ts';
import { UNLIMITED_A } from '../corridor/load.ts';
import { FeedingFinder } from '../supply/feeding-finder.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { feederLoads, type FeederLoad } from '../supply/line-state.ts';
import { isOffWire, MeterScreen } from '../supply/meter-screen.ts';
import type { Reading } from '../supply/state-estimator.ts';
import { feed } from '../train/traffic.ts';
import type { TrackedTrain } from './tracker.ts';
import { freshReport, guessDraw, readingOf, type DrawHistory } from './train-draw.ts';

/** The worst future has its sources lower by this many standard deviations of the estimate, within a bound. */
const WORST_SIGMAS = 1.5;
const WORST_SHARE = 0.03;
/** A supply that seems stronger than this is more likely a meter that reads high, so no plan relies on it. */
const STRONGEST = { source: 1.05, impedance: 0.6 };
/** Far less than any forecast is wrong by, and much quicker. */
const FORECAST_TOLERANCE_V = 20;
/** A sound meter may be out by this share. */
export const METER_SHARE = 0.01;
const DARK_FOR_S = 10;
/** A feeder's own reading of its current stands this long. */
const FEEDER_CURRENT_S = 5;
/** Within this of derating, a train is asked for a little more than it drew, so that its measured current binds. */
const LOW = { aboveV: 1000, demandShare: 1.1 };
/** The estimator's work grows with the cube of the trains. Among more, readings are neither learnt from nor outvoted. */
const MOST_TRAINS = 60;

/** A voltage that a train reported, and that was believed. */
export interface Measurement {
  voltageV: number;
  atS: number;
  km: number;
  heardAtS: number;
  /** Over the model's, at that time. */
  excessV: number;
}

/** What is known of one running train's supply. */
export interface Observation extends DrawHistory {
  /** The measured one while it is current; otherwise the model's. NaN in a neutral section, or with no solution. */
  voltageV: number;
  isMeasured: boolean;
  measurement: Measurement | null;
  /** Why its last reading was set aside. */
  fault: MeterFault | null;
}

export interface FeederReading {
  atS: number;
  voltageKv?: number;
  currentA?: number;
}

export class Observer {
  /** Corrected, and solved for the running trains in their order. */
  flow: LoadFlow;
  observations: Observation[] = [];
  readonly finder: FeedingFinder;
  readonly screen = new MeterScreen();
  /** By feeder: what it last said of itself. */
  readonly feeders = new Map<string, FeederReading>();
  /** When a reading was last learnt from. */
  learntAtS = -Infinity;
  private readonly scenario: Scenario;
  private readonly known = new WeakMap<TrackedTrain, Observation>();
  private timeS = NaN;
  private darkSinceS = Infinity;

  constructor(scenario: Scenario, feeding: Feeding) {
    this.scenario = scenario;
    this.finder = new FeedingFinder(scenario, feeding);
    this.flow = new LoadFlow(this.finder.estimator.network);
  }

  /** The one that is believed, which may not be the one that the centre was told. */
  get feeding(): Feeding {
    return this.flow.network.feeding;
  }

  tell(feeding: Feeding): void {
    this.finder.tell(feeding);
    this.adopt();
  }

  /** A corrected flow to plan with: as expected, or as weak as the supply may be. */
  planningFlow(worst: boolean): LoadFlow {
    const { estimator } = this.finder;
    const flow = new LoadFlow(estimator.network);
    flow.point.toleranceV = FORECAST_TOLERANCE_V;
    flow.point.cutsRegeneration = false;
    estimator.network.sections.forEach(({ feeders }, section) => {
      const share = Math.min(
        WORST_SHARE,
        (WORST_SIGMAS * estimator.errorV(section)) / (1e3 * (feeders[0]?.noLoadKv ?? 1)),
      );
      flow.sourceFactor[section] = Math.min(STRONGEST.source, estimator.source(section)) - (worst ? share : 0);
      flow.impedanceFactor[section] = Math.max(STRONGEST.impedance, estimator.impedance(section));
    });
    return flow;
  }

  /** Whether some section is now believed to be weaker, at the minimum voltage, than a flow has it. */
  hasWeakened({ network, sourceFactor, impedanceFactor }: LoadFlow): boolean {
    const { estimator } = this.finder;
    const dropShare = 1 - network.limits.minV / network.limits.regenDerateAboveV;
    const strength = (source: number, impedance: number): number => source - dropShare * impedance;
    return (
      network === estimator.network &&
      sourceFactor.some(
        (source, section) =>
          strength(estimator.source(section), estimator.impedance(section)) <
          strength(source, impedanceFactor[section]),
      )
    );
  }

  /** True if it has come to believe in another feeding. */
  observe(timeS: number, trains: readonly TrackedTrain[]): boolean {
    const elapsedS = timeS - this.timeS || 1;
    this.timeS = timeS;
    this.observations = trains.map((train) => {
      const blank = {
        voltageV: NaN,
        isMeasured: false,
        measurement: null,
        fault: null,
        draw: null,
        steady: { demandW: 0, sinceS: timeS },
      };
      return this.known.get(train) ?? (this.known.set(train, blank).get(train) as Observation);
    });
    const reported = [
      ...trains.map((train, index) => readingOf(train, this.observations[index], timeS, this.scenario.supply.limits)),
      ...this.readFeeders(),
    ];
    const learns =
      trains.length <= MOST_TRAINS && reported.some(({ voltageV, ammeter }) => voltageV !== null || ammeter);
    const faults = learns
      ? this.screen.judge(timeS, reported, this.finder.estimator, () => this.finder.others())
      : reported.map((reading) => (isOffWire(reading, this.flow.network) ? ('off-wire' as const) : null));
    const readings = reported.map((reading, index) => (faults[index] ? { ...reading, voltageV: null } : reading));
    this.observations.forEach(
      (observation, index) => reported[index].voltageV !== null && (observation.fault = faults[index]),
    );
    let found = false;
    if (learns) {
      this.finder.estimator.learn(readings, Math.min(timeS - this.learntAtS, 3600));
      found = this.finder.learn(timeS, readings, elapsedS);
      if (found) this.adopt();
      this.learntAtS = timeS;
    }
    this.solve(trains, readings, learns);
    trains.forEach((train, index) => this.note(train, index, readings[index].voltageV));
    this.darkSinceS = this.hasDarkSection() ? Math.min(this.darkSinceS, timeS) : Infinity;
    return found;
  }

  /** Why the voltages cannot be known although trains are heard; null if they can. */
  get doubt(): string | null {
    if (this.timeS - this.darkSinceS >= DARK_FOR_S)
      return 'every train in a feeding section reads no voltage, so the line may be dead';
    const isUnsolved = !this.flow.solved && !this.observations.some(({ isMeasured }) => isMeasured);
    return isUnsolved ? 'the power flow has no solution, and no train measures its voltage' : null;
  }

  /** By feeder in service: from its own current while it reports one, and otherwise computed. */
  feederLoads(): (FeederLoad & { measured: boolean })[] {
    const { sources } = this.flow.network.chain;
    return feederLoads(this.flow).map((computed, source) => {
      const { id, noLoadKv } = sources[source].feeder;
      const { atS = NaN, currentA } = this.feeders.get(id) ?? {};
      if (currentA === undefined || !(this.timeS - atS <= FEEDER_CURRENT_S)) return { ...computed, measured: false };
      // The current is that of one winding, and there may be two.
      const vaPerA = computed.currentA > 1 ? computed.apparentVa / computed.currentA : noLoadKv * 1e3;
      return { ...computed, currentA: Math.abs(currentA), apparentVa: Math.abs(currentA) * vaPerA, measured: true };
    });
  }

  /** One train that reads nothing has its pantograph down. Several, with none that reads a voltage, is a dead wire. */
  private hasDarkSection(): boolean {
    const { flow, observations } = this;
    return flow.network.sections.some(({ feeders }, section) => {
      const own = observations.filter((_, train) => flow.sectionOf(train) === section);
      const isRecent = ({ fault, measurement }: Observation): boolean =>
        !fault && this.timeS - (measurement?.atS ?? -Infinity) <= STALE_AFTER_S;
      return feeders.length > 0 && own.filter(({ fault }) => fault === 'off-wire').length > 1 && !own.some(isRecent);
    });
  }

  private adopt(): void {
    if (this.flow.network === this.finder.estimator.network) return;
    this.flow = new LoadFlow(this.finder.estimator.network);
    this.screen.clearWitnesses();
  }

  private readFeeders(): Reading[] {
    return this.flow.network.chain.sources.flatMap(({ feeder: { id, km } }) => {
      const said = this.feeders.get(id);
      if (!said) return [];
      const { voltageKv, currentA }: Partial<FeederReading> = said.atS === this.timeS ? said : {};
      return {
        id: `feeder ${id}`,
        track: 0,
        positionM: km * 1e3,
        currentA: 0,
        currentErrorA: 0,
        lagRad: 0,
        voltageV: voltageKv === undefined ? null : voltageKv * 1e3,
        ...(currentA !== undefined && { ammeter: { feeder: id, currentA: Math.abs(currentA) } }),
      };
    });
  }

  /** A measured current is kept, also where the same power has a second solution at a higher voltage. */
  private solve(trains: readonly TrackedTrain[], readings: Reading[], learnt: boolean): void {
    const { flow } = this;
    const { estimator } = this.finder;
    flow.network.sections.forEach((_, section) => {
      flow.sourceFactor[section] = estimator.source(section);
      flow.impedanceFactor[section] = estimator.impedance(section);
    });
    flow.clear();
    trains.forEach((train, index) => {
      const { motion } = train;
      const { track, positionM, stock, limit } = motion;
      const fresh = freshReport(train, this.timeS);
      const guess = guessDraw(train, this.observations[index], this.timeS);
      const extraA = learnt ? estimator.extraCurrentA(index) : 0;
      const voltageV = learnt ? estimator.voltageV(index) : motion.voltageV;
      const isKnown = fresh?.measuredA !== undefined && voltageV < Infinity;
      const powerW = (readings[index].currentA + extraA) * voltageV * stock.powerFactor;
      if (isKnown || (learnt && fresh?.powerKw === undefined)) {
        const isLow = voltageV < flow.network.limits.derateBelowV + LOW.aboveV;
        const rating = { reactiveRatio: stock.reactiveRatio, maxCurrentA: UNLIMITED_A };
        flow.add(
          track,
          positionM,
          powerW * (isLow ? LOW.demandShare : 1),
          rating,
          isLow ? Math.abs(readings[index].currentA + extraA) : Infinity,
        );
      } else if (fresh?.powerKw !== undefined) flow.add(track, positionM, fresh.powerKw * 1e3, stock);
      else
        flow.add(
          track,
          positionM,
          guess.powerW === guess.modelW ? motion.demandW : guess.powerW,
          stock,
          limit.currentA,
        );
    });
    flow.solve();
  }

  private note(train: TrackedTrain, index: number, measuredV: number | null): void {
    const { flow, timeS } = this;
    const { motion, report } = train;
    const observation = this.observations[index];
    const modelV = flow.voltageV(index);
    if (report && measuredV !== null)
      observation.measurement = {
        voltageV: measuredV,
        atS: report.atS,
        km: report.km,
        heardAtS: timeS,
        excessV: measuredV - modelV || 0,
      };
    const { measurement, fault } = observation;
    const isRecent = measurement !== null && !fault && timeS - measurement.atS <= STALE_AFTER_S;
    observation.isMeasured = isRecent && timeS - measurement.heardAtS <= 1;
    observation.voltageV = isRecent
      ? observation.isMeasured
        ? measurement.voltageV
        : modelV + measurement.excessV
      : modelV;
    if (flow.network.inNeutralSection(motion.positionM)) [observation.voltageV, observation.isMeasured] = [NaN, false];

    const fresh = freshReport(train, this.timeS);
    const saysDraw = fresh?.measuredA !== undefined || fresh?.powerKw !== undefined;
    if (flow.solved) feed(motion, modelV, flow.network.limits);
    if (saysDraw && flow.solved)
      observation.draw = {
        powerW: flow.powerW(index),
        modelW: guessDraw(train, observation, timeS).modelW,
        atS: timeS,
      };
    if (!fresh || !motion.journey.train.listed) return;
    const lagRad =
      Math.acos(motion.journey.train.stock.powerFactor) +
      (this.learntAtS === timeS ? this.finder.estimator.extraLagRad(index) : NaN);
    const powerFactor = clamp(Math.cos(lagRad), 0.5, 1) || motion.stock.powerFactor;
    train.habits.learnDraw(
      motion,
      fresh.speedKmh / KMH_PER_MPS,
      saysDraw && flow.solved && motion.isPowered ? flow.powerW(index) : null,
      powerFactor,
    );
  }
}
