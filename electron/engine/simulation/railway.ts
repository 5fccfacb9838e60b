import { InputError } from '../../../shared/faults.ts';
import { round, sum } from '../../../shared/numbers.ts';
import type { DayOptions, Disturbance } from '../../../shared/operation/commands.ts';
import type { DaySummary } from '../../../shared/operation/day.ts';
import type { CabMessage, PowerParameter } from '../../../shared/operation/messages.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import { scaleSupply } from '../../../shared/scenario/scaling.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import { unknownName } from '../../../shared/validation/structure.ts';
import { feedingAfter } from '../corridor/feedings.ts';
import { startDelayS } from '../corridor/random.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { SupplyMeter } from '../supply/meter.ts';
import { networkFor } from '../supply/network.ts';
import { timetableJourneys } from '../train/journey.ts';
import { Motion } from '../train/motion.ts';
import { Traffic } from '../train/traffic.ts';
import { Cab } from './cab.ts';
import { makeTypical, typicalFactors, typicalMeters } from './conditions.ts';

/** A day opens this long before its first train, so that even that train can be advised in good time. */
const LEAD_IN_S = 120;
/** A cab reports from its origin from this long before its booked time. */
const REPORTS_AHEAD_S = 60;
/** A driver checks the pace this often, and so makes up for what a low voltage has cost. */
const REPACE_EVERY_S = 30;

/** The simulated railway with its cabs. It needs no centre: it gives out reports, and takes parameters. */
export class Railway {
  readonly traffic: Traffic;
  readonly cabs = new Map<string, Cab>();
  /** What really happened. */
  readonly meter = new SupplyMeter();
  /** Solved for the present second. */
  flow: LoadFlow;
  private readonly scenario: Scenario;
  /** Each train as it was before it started, disturbances included. */
  private readonly untouched = new Map<Motion, Motion>();
  private readonly source: (timeS: number) => number;
  /** Cabs that have yet to sign off. */
  private readonly leaving = new Set<Cab>();
  private readonly firstFeeding: Feeding;
  private begun = false;

  /** Of the options, the script is left to whoever runs the railway. */
  constructor(
    file: Scenario,
    { feeding, seed, lateS, conditions }: Pick<DayOptions, 'feeding' | 'seed' | 'lateS' | 'conditions'>,
  ) {
    const isTypical = conditions === 'typical';
    const { impedance, source } = isTypical ? typicalFactors(seed) : { impedance: 1, source: (): number => 1 };
    const scenario = isTypical ? scaleSupply(file, () => 1, impedance) : file;
    this.scenario = scenario;
    this.source = source;
    this.flow = new LoadFlow(networkFor(scenario, findFeeding(scenario, feeding)));
    this.firstFeeding = this.feeding;
    const journeys = timetableJourneys(scenario).sort((a, b) => a.train.startS - b.train.startS);
    for (const journey of journeys) {
      const { id, startS } = journey.train;
      const motion = new Motion(journey, Math.round(startS + startDelayS(seed, id, lateS)));
      this.cabs.set(
        id,
        new Cab(isTypical ? makeTypical(motion, seed) : motion, isTypical ? typicalMeters(id, seed) : null),
      );
      this.untouched.set(motion, motion.clone());
    }
    this.traffic = new Traffic(Math.max(0, (journeys[0]?.train.startS ?? 0) - LEAD_IN_S), [...this.untouched.keys()]);
  }

  /** The second that was last stepped; before that, the first. */
  get timeS(): number {
    return this.traffic.timeS;
  }

  /** The second that `step` will give. */
  get nextS(): number {
    return this.timeS + Number(this.begun);
  }

  get feeding(): Feeding {
    return this.flow.network.feeding;
  }

  get finished(): boolean {
    return this.begun && this.traffic.isOver;
  }

  /** From 0 to 1: how far the trains have come, on average. */
  get progress(): number {
    const done = ({ atM, journey }: Motion): number => (atM - journey.startM) / (journey.endM - journey.startM || 1);
    return sum([...this.untouched.keys()].map(done)) / (this.untouched.size || 1);
  }

  /** Runs the next second, and returns what the cabs send in it. */
  step(): CabMessage[] {
    const { traffic, flow } = this;
    if (this.begun) for (const { id } of traffic.advance()) this.leaving.add(this.cabOf(id));
    traffic.bridged = this.feeding.bridged;
    if (traffic.timeS % REPACE_EVERY_S === 0) for (const motion of traffic.running) motion.repaceAtS = -Infinity;
    traffic.decide();
    const { timeS } = traffic;
    flow.sourceFactor.fill(this.source(timeS));
    traffic.solve(flow);
    this.meter.add(flow, traffic.running, timeS);
    this.begun = true;

    const waiting = traffic.waiting.filter(({ journey }) => timeS >= journey.train.startS - REPORTS_AHEAD_S);
    const messages: CabMessage[] = [
      ...traffic.running.flatMap(({ id }, index) => this.cabOf(id).report(timeS, flow, index) ?? []),
      ...waiting.flatMap(({ id }) => this.cabOf(id).report(timeS, flow, -1) ?? []),
    ];
    for (const cab of this.leaving) {
      if (timeS < cab.linkLostUntilS) continue;
      messages.push({ kind: 'sign-off', train: cab.motion.id, atS: timeS });
      this.leaving.delete(cab);
    }
    return messages;
  }

  /** A cab takes a parameter before its train has started, too. */
  deliver(parameter: PowerParameter): void {
    this.cabs.get(parameter.train)?.receive(parameter, this.timeS);
  }

  /** From the next second. */
  setFeeding(feeding: Feeding): void {
    this.flow = new LoadFlow(networkFor(this.scenario, feeding));
  }

  /** From the next second. One that can no longer happen is refused. */
  disturb(disturbance: Disturbance): void {
    if ('feeder' in disturbance) {
      const trips = disturbance.kind === 'feeder-trip';
      return this.setFeeding(feedingAfter(this.scenario, this.feeding, disturbance.feeder, trips));
    }
    const cab = this.cabOf(disturbance.train);
    const { motion } = cab;
    const refuse = (cause: string): never => {
      throw new InputError({ place: 'train', cause: `${disturbance.train} ${cause}` });
    };
    if (motion.endS < Infinity) refuse('has ended its journey');
    switch (disturbance.kind) {
      case 'late-start':
        if (!this.traffic.waiting.includes(motion)) refuse('has already started');
        motion.timeS = motion.readyS += disturbance.delayS;
        this.untouched.set(motion, motion.clone().hold([]));
        return this.traffic.reorder();
      case 'long-dwell': {
        const { calls } = motion.journey.train;
        const standing = motion.started && motion.readyS >= this.nextS;
        const call = standing ? motion.stretch.nextCall - 1 : motion.nextStop;
        if (call === calls.length - 1) refuse('has no stop left before its last');
        if (standing) motion.readyS += disturbance.extraS;
        const extraS = motion.extraDwellS ?? calls.map(() => 0);
        motion.extraDwellS = extraS.with(call, extraS[call] + disturbance.extraS);
        return;
      }
      case 'slow-driver':
        motion.reactionS = disturbance.reactionS;
        return;
      case 'ignore-advice':
        motion.reactionS = Infinity;
        return;
      case 'link-lost':
        cab.linkLostUntilS = this.nextS + disturbance.durationS;
    }
  }

  /** Of a finished day: each train's arrival, less that of the same day on an ideal supply and with no advice. */
  delays(): DaySummary['trainDelays'] {
    const pairs = Array.from(this.untouched, ([real, before]) => {
      const ideal = before.clone();
      ideal.extraDwellS = real.extraDwellS;
      return { real, ideal };
    });
    const day = new Traffic(
      0,
      pairs.map(({ ideal }) => ideal),
    );
    day.bridged = this.firstFeeding.bridged;
    while (!day.isOver) {
      if (day.running.length === 0) day.timeS = Math.max(day.timeS, day.waiting[0].readyS);
      day.decide();
      day.advance();
    }
    return pairs.map(({ real, ideal }) => ({ train: real.id, delayS: round(real.endS - ideal.endS, 2) }));
  }

  private cabOf(train: string): Cab {
    const cab = this.cabs.get(train);
    if (!cab) throw new InputError({ place: 'train', cause: unknownName('train', train, [...this.cabs.keys()]) });
    return cab;
  }
}
