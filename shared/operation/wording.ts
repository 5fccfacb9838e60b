import type { DayKind } from '../api/runs.ts';
import type { Feeding, Scenario } from '../scenario/schema.ts';
import { describeAdvisory, describeReason, placeName, trainName } from '../wording/advice.ts';
import { describeUnmet } from '../wording/criteria.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import {
  formatCount,
  formatDuration,
  formatKv,
  formatPercent,
  formatQuantity,
  type DistanceUnit,
} from '../wording/quantities.ts';
import type { Conditions, OperatingPolicy, Disturbance, OperatorCommand } from './commands.ts';
import { wasSeen, type DayFigures, type FittedSupply } from './day.ts';
import type { AlarmKind, DayAdvisory } from './events.ts';
import type { FeederFrame, MeterFault, Status } from './frame.ts';

export const ALARM_TITLES: Record<AlarmKind, string> = {
  'forecast-breach': 'Low voltage forecast',
  breach: 'Voltage below the limit',
  overvoltage: 'Overvoltage',
  'feeder-overload': 'Feeder overload',
  'link-lost': 'Link lost',
  'advice-not-followed': 'Advice not followed',
  'no-compliant-plan': 'No compliant plan',
  'log-failed': 'Log not being written',
  'worker-restarted': 'Controller restarted',
  'not-seeing': 'Not seeing the railway',
  'bad-meter': 'Bad meter',
  'feeder-trip': 'Feeder tripped',
  'feeding-mismatch': 'Feeding differs',
};

export const DAY_KIND_NAMES: Record<DayKind, string> = {
  live: 'Live day',
  simulation: 'Simulated day',
  'what-if': 'What-if',
};

export const STATUS_NAMES: Record<Status['kind'], string> = {
  normal: 'Normal',
  handled: 'Being handled',
  act: 'Act now',
  unseen: 'Not seeing the railway',
};

export const CONDITION_NAMES: Record<Conditions, string> = {
  ideal: 'Ideal: just as modelled',
  typical: 'Typical: with errors',
};

/** To follow "a voltmeter that". */
export const METER_FAULT_WORDS: Record<MeterFault, string> = {
  'off-wire': 'is off the wire',
  stuck: 'is stuck',
  implausible: 'cannot be right',
};

/** `37.1 MVA over a minute, 103 % of its 36 MVA` */
export function describeLoad(loadMva: number, period: 'a minute' | '30 minutes', ratingMva?: number | null): string {
  const share = ratingMva ? `, ${formatPercent(loadMva / ratingMva)} of its ${ratingMva} MVA` : '';
  return `${formatQuantity(loadMva, 'MVA', 1)} over ${period}${share}`;
}

/** A feeder's highest loads so far, each against its own rating. */
export function describePeaks(
  feeder: Pick<FeederFrame, 'peakRms1MinMva' | 'peakRms30MinMva' | 'ratingMva' | 'shortRatingMva'>,
): string | null {
  const { peakRms1MinMva, peakRms30MinMva, ratingMva, shortRatingMva } = feeder;
  if (peakRms1MinMva === undefined || peakRms30MinMva === undefined) return null;
  return `${describeLoad(peakRms1MinMva, 'a minute', shortRatingMva)}; ${describeLoad(peakRms30MinMva, '30 minutes', ratingMva)}`;
}

/** `+6.0 %` for 1.06 */
export const formatCorrection = (factor: number): string =>
  `${factor > 1.0005 ? '+' : ''}${formatQuantity((factor - 1) * 100, '%', 1)}`;

/** `no-load voltage of FS-ALD −2.1 %, impedances +6.0 %` */
export const describeFit = ({ sources, impedanceFactor }: FittedSupply): string =>
  [
    ...sources.map(({ feeder, factor }) => `no-load voltage of ${feeder} ${formatCorrection(factor)}`),
    `impedances ${formatCorrection(impedanceFactor)}`,
  ].join(', ');

/** Puts the closed loop into the railway's words: headcodes for ids, and stations for distances. */
export class Wording {
  readonly #scenario: Scenario;
  readonly #unit: DistanceUnit;

  constructor(scenario: Scenario, unit: DistanceUnit = 'km') {
    this.#scenario = scenario;
    this.#unit = unit;
  }

  train(id: string): string {
    return trainName(this.#scenario, id);
  }

  place(km: number): string {
    return placeName(this.#scenario, km, this.#unit);
  }

  advisory(advisory: DayAdvisory): string {
    const text = describeAdvisory(this.#scenario, advisory, this.#unit);
    return advisory.currentA === null ? text : `${text}, as ${advisory.currentA} A`;
  }

  reason({ reason, source }: DayAdvisory): string {
    if (source === 'operator') return 'Set by the operator.';
    if (source === 'static') return 'Blanket limit on this feeding section.';
    return describeReason(this.#scenario, reason, this.#unit);
  }

  /** `The feeding is now outage: FS-DNM out of service, NS-MID bridged` */
  switching(before: Feeding, after: Feeding): string {
    const gained = (from: string[], to: string[], state: string): string[] =>
      to.filter((id) => !from.includes(id)).map((id) => `${id} ${state}`);
    const changes = [
      ...gained(before.outOfService, after.outOfService, 'out of service'),
      ...gained(after.outOfService, before.outOfService, 'in service'),
      ...gained(before.bridged, after.bridged, 'bridged'),
      ...gained(after.bridged, before.bridged, 'open'),
    ];
    return `The feeding is now ${after.id}${changes.length > 0 ? `: ${changes.join(', ')}` : ''}`.slice(0, 2000);
  }

  disturbance(disturbance: Disturbance): string {
    if (disturbance.kind === 'feeder-trip') return `${disturbance.feeder} trips`;
    if (disturbance.kind === 'feeder-return') return `${disturbance.feeder} returns to service`;
    const train = this.train(disturbance.train);
    switch (disturbance.kind) {
      case 'late-start':
        return `${train} starts ${formatDuration(disturbance.delayS)} late`;
      case 'long-dwell':
        return `${train} stands ${formatDuration(disturbance.extraS)} longer at its stop`;
      case 'slow-driver':
        return `The driver of ${train} reacts ${formatDuration(disturbance.reactionS)} late`;
      case 'ignore-advice':
        return `The driver of ${train} ignores advice`;
      case 'link-lost':
        return `${train} loses its link for ${formatDuration(disturbance.durationS)}`;
    }
  }

  /** `subject` is the advisory or the alarms that the command names, in words. */
  command(command: OperatorCommand, subject = ''): string {
    switch (command.kind) {
      case 'play':
        return 'Run the day';
      case 'pause':
        return 'Pause the day';
      case 'speed':
        return `Run at ${command.speed}×`;
      case 'stop':
        return 'End the day';
      case 'policy':
        return `Change the policy to ${POLICY_NAMES[command.policy]}`;
      case 'feeding':
        return `Change the feeding to ${command.feeding}`;
      case 'shadow':
        return command.shadow ? 'Enter shadow mode' : 'Leave shadow mode';
      case 'disturb':
        return `Inject a disturbance: ${this.disturbance(command.disturbance)}`;
      case 'withdraw':
        return `Withdraw ${subject}`;
      case 'override':
        return `Override ${subject} with ${formatPercent(command.cap)}, ${this.place(command.fromKm)} to ${this.place(command.toKm)}`;
      case 'advise':
        return `Advise ${describeAdvisory(this.#scenario, { ...command, fromKm: Math.min(command.fromKm, command.toKm), toKm: Math.max(command.fromKm, command.toKm) }, this.#unit)}`;
      case 'acknowledge':
        return `Acknowledge ${subject}`;
      case 'shelve':
        return `Shelve ${subject} for ${formatDuration(command.durationS)}`;
      case 'unshelve':
        return `Unshelve ${subject}`;
    }
  }

  /** Of a simulated day, whose headline is the railway's. Empty for any other. */
  centreAccount({ logged }: DayFigures): string {
    if (!logged) return '';
    const unseen = logged.unseenS ? ` It did not see the railway for ${formatDuration(logged.unseenS)}.` : '';
    return `The centre saw ${logged.infeasibleS} s below ${this.#scenario.supply.limits.minKv} kV, and a lowest of ${formatKv(logged.minKv)}.${unseen}`;
  }

  /** The day in a sentence. */
  headline(policy: OperatingPolicy, figures: DayFigures): string {
    const { infeasibleS, minKv, trainsAdvised, delayS, unseenS } = figures;
    if (unseenS && !infeasibleS && !wasSeen(figures))
      return `${POLICY_NAMES[policy]}: no verdict, since the railway was not seen for ${formatDuration(unseenS)}.`;
    if (minKv === null) return `${POLICY_NAMES[policy]}: no train ran.`;
    const limit = `${this.#scenario.supply.limits.minKv} kV`;
    const parts = [
      infeasibleS ? `${infeasibleS} s below ${limit}` : `never below ${limit}`,
      `lowest ${formatKv(minKv)}`,
      `${formatCount(trainsAdvised, 'train')} advised`,
    ];
    if (delayS !== null) parts.push(`${formatDuration(delayS)} of delay`);
    return `${POLICY_NAMES[policy]}: ${parts.join(', ')}. ${describeUnmet(this.#scenario, figures, this.#unit)}`.trim();
  }
}
