import type { Alarm, AlarmKind, DayEvent } from '../../../shared/operation/events.ts';
import { InputError } from '../../../shared/faults.ts';
import { ALARM_TITLES } from '../../../shared/operation/wording.ts';

/** Something that is wrong at this second. */
export type Condition = Pick<Alarm, 'kind' | 'subject' | 'train' | 'message'>;
type AlarmEvent = Extract<DayEvent, { kind: 'alarm' }>;

/** A condition must have been gone this long before its alarm clears. */
export const CLEAR_AFTER_S = 10;

const PRIORITIES: Record<AlarmKind, Alarm['priority']> = {
  breach: 'high',
  'no-compliant-plan': 'high',
  'log-failed': 'high',
  'forecast-breach': 'medium',
  overvoltage: 'medium',
  'feeder-overload': 'medium',
  'advice-not-followed': 'medium',
  'worker-restarted': 'medium',
  'link-lost': 'low',
};
/** These may stand for many minutes, so their words are kept current. The others keep those of their first second. */
const KEPT_CURRENT: AlarmKind[] = ['forecast-breach', 'no-compliant-plan', 'feeder-overload'];
const RANKS = { high: 0, medium: 1, low: 2 };

const keyOf = ({ kind, subject }: Pick<Alarm, 'kind' | 'subject'>): string => `${kind} ${subject}`;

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
    return this.entries.get(keyOf({ kind, subject }))?.alarm.clearedAtS === null;
  }

  update(timeS: number, conditions: Condition[]): void {
    for (const condition of conditions) this.observe(timeS, condition);
    for (const [key, entry] of this.entries) {
      if (entry.alarm.clearedAtS === null && timeS - entry.lastSeenS >= CLEAR_AFTER_S) {
        this.change(timeS, 'cleared', { ...entry.alarm, clearedAtS: timeS });
      }
      if (entry.alarm.shelvedUntilS !== null && timeS >= entry.alarm.shelvedUntilS) {
        this.unshelve(timeS, entry.alarm.id);
      }
      const { clearedAtS, acknowledgedAtS, shelvedUntilS } = entry.alarm;
      if (clearedAtS !== null && acknowledgedAtS !== null && shelvedUntilS === null) {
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
    if (entry) entry.lastSeenS = timeS;
    const { kind, subject, train, message } = condition;
    if (entry?.alarm.clearedAtS === null) {
      if (!KEPT_CURRENT.includes(kind) || message === entry.alarm.message) return;
      entry.alarm = { ...entry.alarm, train, message };
      this.list = null;
      return;
    }
    const raisedThisSecond = this.alarms.filter(({ raisedAtS }) => raisedAtS === timeS).length;
    this.change(timeS, 'raised', {
      id: `L${timeS}-${raisedThisSecond + 1}`,
      kind,
      priority: PRIORITIES[kind],
      subject,
      train,
      message,
      raisedAtS: timeS,
      clearedAtS: null,
      acknowledgedAtS: null,
      shelvedUntilS: entry?.alarm.shelvedUntilS ?? null,
    });
  }

  private change(atS: number, change: AlarmEvent['change'], alarm: Alarm): void {
    const entry = this.entries.get(keyOf(alarm));
    if (entry) entry.alarm = alarm;
    else this.entries.set(keyOf(alarm), { alarm, lastSeenS: atS });
    this.list = null;
    const title = ALARM_TITLES[alarm.kind];
    const text = change === 'raised' ? `${title}: ${alarm.message}` : `${title} (${alarm.subject}): ${change}`;
    this.log({ kind: 'alarm', atS, text, change, alarm });
  }
}
