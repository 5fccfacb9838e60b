import type { Alarm, AlarmKind, DayEvent } from '../../../shared/operation/events.ts';
import { InputError } from '../../../shared/faults.ts';
import { ALARM_TITLES } from '../../../shared/operation/wording.ts';

/** Something that is wrong at this second. */
export type Condition = Pick<Alarm, 'kind' | 'subject' | 'train' | 'message' | 'response' | 'action'> &
  Partial<Pick<Alarm, 'priority'>>;
type AlarmEvent = Extract<DayEvent, { kind: 'alarm' }>;

/** A condition must have been gone this long before its alarm clears; longer for one that comes and goes with the load. */
export const CLEAR_AFTER_S = 10;
const SLOW_TO_CLEAR_S: Partial<Record<AlarmKind, number>> = {
  'feeder-overload': 300,
  'no-compliant-plan': 30,
  'forecast-breach': 30,
  overvoltage: 120,
};
/** A cause that comes back within this long is the same alarm again, and no new one. */
const RETURNS_WITHIN_S = 300;

/** The words of an alarm that stands are kept current, but not so often that they cannot be read. A breach follows its gauge. */
const REWORD_EVERY_S = 5;

/** A low alarm that has cleared leaves the list after this long, acknowledged or not. */
const LOW_LISTED_S = 1800;

const PRIORITIES: Record<AlarmKind, Alarm['priority']> = {
  breach: 'high',
  'no-compliant-plan': 'high',
  'not-seeing': 'high',
  'log-failed': 'high',
  'feeder-trip': 'medium',
  'feeding-mismatch': 'medium',
  'forecast-breach': 'medium',
  overvoltage: 'medium',
  'feeder-overload': 'medium',
  'advice-not-followed': 'medium',
  'worker-restarted': 'medium',
  'link-lost': 'low',
  'bad-meter': 'low',
};
/** One low voltage is one alarm, which moves up through these as it comes nearer. */
const LOW_VOLTAGE: AlarmKind[] = ['forecast-breach', 'no-compliant-plan', 'breach'];
const RANKS = { high: 0, medium: 1, low: 2 };

const keyOf = ({ kind, subject }: Pick<Alarm, 'kind' | 'subject'>): string =>
  `${LOW_VOLTAGE.includes(kind) ? 'voltage' : kind} ${subject}`;

function byUrgency(a: Alarm, b: Alarm): number {
  const quiet = (alarm: Alarm): number =>
    (alarm.shelvedUntilS === null ? 0 : 4) +
    (alarm.clearedAtS === null ? 0 : 2) +
    (alarm.acknowledgedAtS === null ? 0 : 1);
  return quiet(a) - quiet(b) || RANKS[a.priority] - RANKS[b.priority] || b.raisedAtS - a.raisedAtS;
}

/** Turns conditions into alarms, and keeps their acknowledgement and shelving. An alarm is replaced, never changed. */
export class AlarmBoard {
  private readonly entries = new Map<string, { alarm: Alarm; lastSeenS: number }>();
  private readonly log: (event: DayEvent) => void;
  private list: Alarm[] | null = null;

  /** `standing` are the alarms of a day that is being picked up. */
  constructor(log: (event: DayEvent) => void, standing: Alarm[] = []) {
    this.log = log;
    for (const alarm of standing) this.entries.set(keyOf(alarm), { alarm, lastSeenS: alarm.raisedAtS });
  }

  /** Most urgent first. It is the same array until something changes. */
  get alarms(): Alarm[] {
    return (this.list ??= [...this.entries.values()].map(({ alarm }) => alarm).sort(byUrgency));
  }

  /** While it is, its condition is judged with a deadband. */
  isActive(kind: AlarmKind, subject: string): boolean {
    const alarm = this.entries.get(keyOf({ kind, subject }))?.alarm;
    return alarm?.kind === kind && alarm.clearedAtS === null;
  }

  update(timeS: number, conditions: Condition[]): void {
    for (const condition of conditions) this.observe(timeS, condition);
    for (const [key, entry] of this.entries) {
      if (
        entry.alarm.clearedAtS === null &&
        timeS - entry.lastSeenS >= (SLOW_TO_CLEAR_S[entry.alarm.kind] ?? CLEAR_AFTER_S)
      ) {
        this.change(timeS, 'cleared', { ...entry.alarm, clearedAtS: timeS });
      }
      if (entry.alarm.shelvedUntilS !== null && timeS >= entry.alarm.shelvedUntilS) {
        this.unshelve(timeS, entry.alarm.id);
      }
      const { clearedAtS, acknowledgedAtS, shelvedUntilS } = entry.alarm;
      const isDone =
        acknowledgedAtS !== null || (entry.alarm.priority === 'low' && timeS - (clearedAtS ?? timeS) > LOW_LISTED_S);
      if (clearedAtS !== null && isDone && shelvedUntilS === null) {
        this.entries.delete(key);
        this.list = null;
      }
    }
  }

  /** An alarm that has left the list, or is acknowledged already, is passed over: another window may have been first. */
  acknowledge(timeS: number, ids: string[]): void {
    const wanted = new Set(ids);
    for (const alarm of this.alarms) {
      if (wanted.has(alarm.id) && alarm.acknowledgedAtS === null) {
        this.change(timeS, 'acknowledged', { ...alarm, acknowledgedAtS: timeS });
      }
    }
  }

  shelve(timeS: number, id: string, durationS: number): void {
    this.change(timeS, 'shelved', { ...this.find(id), shelvedUntilS: timeS + durationS });
  }

  /** An alarm that is still active asks to be acknowledged again. */
  unshelve(timeS: number, id: string): void {
    const alarm = this.find(id);
    const acknowledgedAtS = alarm.clearedAtS === null ? null : alarm.acknowledgedAtS;
    if (alarm.shelvedUntilS !== null)
      this.change(timeS, 'unshelved', { ...alarm, shelvedUntilS: null, acknowledgedAtS });
  }

  find(id: string): Alarm {
    const found = this.alarms.find((alarm) => alarm.id === id);
    if (!found) throw new InputError({ place: 'alarm', cause: `${id} is no longer in the list` });
    return found;
  }

  private observe(timeS: number, condition: Condition): void {
    const entry = this.entries.get(keyOf(condition));
    const { action, ...words } = condition;
    const terms = { ...words, priority: condition.priority ?? PRIORITIES[condition.kind], ...(action && { action }) };
    if (entry && timeS - (entry.alarm.clearedAtS ?? timeS) <= RETURNS_WITHIN_S) {
      const { action: offered, ...was } = entry.alarm;
      const alarm = { ...was, ...terms, clearedAtS: null };
      const isHigher = RANKS[alarm.priority] < RANKS[was.priority];
      entry.lastSeenS = timeS;
      if (isHigher || LOW_VOLTAGE.indexOf(alarm.kind) > LOW_VOLTAGE.indexOf(was.kind)) {
        this.change(timeS, 'escalated', {
          ...alarm,
          escalatedAtS: timeS,
          acknowledgedAtS: isHigher ? null : was.acknowledgedAtS,
        });
      } else if (was.clearedAtS !== null) this.change(timeS, 'returned', alarm);
      else if (
        (timeS % REWORD_EVERY_S === 0 || condition.kind === 'breach') &&
        JSON.stringify([alarm.message, action]) !== JSON.stringify([was.message, offered])
      ) {
        [entry.alarm, this.list] = [alarm, null];
      }
      return;
    }
    if (entry) entry.lastSeenS = timeS;
    const raisedThisSecond = this.alarms.filter(({ raisedAtS }) => raisedAtS === timeS).length;
    const state = {
      raisedAtS: timeS,
      clearedAtS: null,
      acknowledgedAtS: null,
      shelvedUntilS: entry?.alarm.shelvedUntilS ?? null,
    };
    this.change(timeS, 'raised', { id: `L${timeS}-${raisedThisSecond + 1}`, ...terms, ...state });
  }

  private change(atS: number, change: AlarmEvent['change'], alarm: Alarm): void {
    const entry = this.entries.get(keyOf(alarm));
    if (entry) entry.alarm = alarm;
    else this.entries.set(keyOf(alarm), { alarm, lastSeenS: atS });
    this.list = null;
    const title = ALARM_TITLES[alarm.kind];
    const text = ['raised', 'escalated'].includes(change)
      ? `${title}: ${alarm.message}`
      : `${title} (${alarm.subject}): ${change}`;
    this.log({ kind: 'alarm', atS, text, change, alarm });
  }
}
