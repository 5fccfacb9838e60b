import { formatClock } from '../clock.ts';
import { round } from '../numbers.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { Disturbance, OperatorCommand } from './commands.ts';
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

/** A window's end is named after a station that is this close to it. */
const AT_STATION_KM = 0.3;

const kmText = (km: number): string => `km ${round(km, 1)}`;
const percent = (fraction: number): string => `${Math.round(fraction * 100)} %`;
const duration = (seconds: number): string => (seconds % 60 ? `${seconds} s` : `${seconds / 60} min`);

/** Puts the closed loop into the railway's words: headcodes for ids, and stations for distances. */
export class Wording {
  readonly #scenario: Scenario;
  readonly #distance: (km: number) => string;
  readonly #services: Map<string, Scenario['timetable'][number]>;

  constructor(scenario: Scenario, distance: (km: number) => string = kmText) {
    this.#scenario = scenario;
    this.#distance = distance;
    this.#services = new Map(scenario.timetable.map((service) => [service.id, service]));
  }

  train(id: string): string {
    return this.#services.get(id)?.headcode || id;
  }

  place(km: number): string {
    const station = this.#scenario.route.stations.find((near) => Math.abs(near.km - km) <= AT_STATION_KM);
    return station ? (station.name ?? station.id) : this.#distance(km);
  }

  /** "1S10: limit power to 85 % (4.25 MW), Carsdale to km 72", the ends in the order that the train meets them. */
  advisory({ train, cap, limitKw, currentA, fromKm, toKm }: DayAdvisory): string {
    const ends = this.#runsDown(train) ? [fromKm, toKm] : [toKm, fromKm];
    const limit = `${round(limitKw / 1000, 2)} MW${currentA === null ? '' : `, ${currentA} A`}`;
    const stretch = ends.map((km) => this.place(km)).join(' to ');
    return `${this.train(train)}: limit power to ${percent(cap)} (${limit}), ${stretch}`;
  }

  reason({ reason, source }: DayAdvisory): string {
    if (source === 'operator') return 'Set by the operator.';
    if (!reason) return 'Blanket limit on this feeding section.';
    const { dip, share } = reason;
    const where = `${this.train(dip.train)} near ${this.place(dip.km)} at ${formatClock(dip.atS)}`;
    return `Without it, ${where} would see ${dip.minKv.toFixed(1)} kV. This train causes ${percent(share)} of the drop.`;
  }

  disturbance(disturbance: Disturbance): string {
    if (disturbance.kind === 'feeder-trip') return `${disturbance.feeder} trips`;
    if (disturbance.kind === 'feeder-return') return `${disturbance.feeder} returns to service`;
    const train = this.train(disturbance.train);
    switch (disturbance.kind) {
      case 'late-start':
        return `${train} starts ${duration(disturbance.delayS)} late`;
      case 'long-dwell':
        return `${train} stands ${duration(disturbance.extraS)} longer at its stop`;
      case 'slow-driver':
        return `The driver of ${train} reacts ${duration(disturbance.reactionS)} late`;
      case 'ignore-advice':
        return `The driver of ${train} ignores advice`;
      case 'link-lost':
        return `${train} loses its link for ${duration(disturbance.durationS)}`;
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
        return `Override ${subject} with ${percent(command.cap)}, ${this.place(command.fromKm)} to ${this.place(command.toKm)}`;
      case 'acknowledge':
        return `Acknowledge ${subject}`;
      case 'shelve':
        return `Shelve ${subject} for ${duration(command.durationS)}`;
      case 'unshelve':
        return `Unshelve ${subject}`;
    }
  }

  /** The day in a sentence. */
  headline(policy: string, { infeasibleS, minKv, trainsAdvised, delayS }: DayFigures): string {
    if (minKv === null) return `${policy}: no train ran.`;
    const limit = `${this.#scenario.supply.limits.minKv} kV`;
    const parts = [
      infeasibleS ? `${infeasibleS} s below ${limit}` : `never below ${limit}`,
      `lowest ${minKv.toFixed(2)} kV`,
      `${trainsAdvised} ${trainsAdvised === 1 ? 'train' : 'trains'} advised`,
    ];
    if (delayS !== null) parts.push(`${round(delayS, 1)} s of delay`);
    return `${policy}: ${parts.join(', ')}.`;
  }

  #runsDown(train: string): boolean {
    const [first, second] = (this.#services.get(train)?.calls ?? [])
      .slice(0, 2)
      .map(({ at }) => this.#scenario.route.stations.find(({ id }) => id === at)?.km ?? 0);
    return !(first > second);
  }
}
