import type { Scenario } from '../scenario/schema.ts';
import { describeAdvisory, describeReason, placeName, trainName } from '../wording/advice.ts';
import { POLICY_NAMES } from '../wording/policies.ts';
import { formatCount, formatDuration, formatKv, formatPercent, type DistanceUnit } from '../wording/quantities.ts';
import type { OperatingPolicy, Disturbance, OperatorCommand } from './commands.ts';
import type { DayFigures } from './day.ts';
import type { AlarmKind, DayAdvisory } from './events.ts';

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
};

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
    return advisory.currentA === null ? text : `${text}, sent as ${advisory.currentA} A`;
  }

  reason({ reason, source }: DayAdvisory): string {
    if (source === 'operator') return 'Set by the operator.';
    if (source === 'static') return 'Blanket limit on this feeding section.';
    return describeReason(this.#scenario, reason, this.#unit);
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
        return `Change the policy to ${command.policy}`;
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
      case 'acknowledge':
        return `Acknowledge ${subject}`;
      case 'shelve':
        return `Shelve ${subject} for ${formatDuration(command.durationS)}`;
      case 'unshelve':
        return `Unshelve ${subject}`;
    }
  }

  /** The day in a sentence. */
  headline(policy: OperatingPolicy, { infeasibleS, minKv, trainsAdvised, delayS }: DayFigures): string {
    if (minKv === null) return `${POLICY_NAMES[policy]}: no train ran.`;
    const limit = `${this.#scenario.supply.limits.minKv} kV`;
    const parts = [
      infeasibleS ? `${infeasibleS} s below ${limit}` : `never below ${limit}`,
      `lowest ${formatKv(minKv)}`,
      `${formatCount(trainsAdvised, 'train')} advised`,
    ];
    if (delayS !== null) parts.push(`${formatDuration(delayS)} of delay`);
    return `${POLICY_NAMES[policy]}: ${parts.join(', ')}.`;
  }
}
