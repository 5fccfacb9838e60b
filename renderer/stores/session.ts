import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Day, SessionUpdate } from '../../shared/operation/day.ts';
import { api, connection } from '../api/index.ts';
import { needsAttention } from '../components/day/frame.ts';
import { HISTORY_S, joinHistory, NO_HISTORY } from '../components/day/history.ts';
import { mergeLines, toLogLine, type LogLine } from '../components/day/log.ts';

/** Older lines are left to the replay, which reads them from the log. */
const MOST_LINES = 5000;
/** A running day sends a frame every second at the least. */
const SILENT_AFTER_MS = 5000;
/** The log may be this far behind the screen, so it is read once more after this long. */
const LOG_LAG_MS = 1500;
const ENDED = ['finished', 'stopped', 'failed'];

/** The control room's day. It goes on arriving, and its alarms sound, whichever view is open. */
export const useSession = defineStore('session', () => {
  /** Undefined until the host has said whether there is a day. */
  const latest = shallowRef<SessionUpdate | null>();
  const day = shallowRef<Pick<Day, 'runId' | 'scenario' | 'options'> | null>(null);
  const history = shallowRef(NO_HISTORY);
  const lines = shallowRef<LogLine[]>([]);
  const error = shallowRef<unknown>(null);
  /** The age of the figures, once they can no longer be trusted to be the present ones. */
  const staleS = shallowRef<number | null>(null);

  const status = computed(() => latest.value?.status ?? null);
  const running = computed(() => status.value !== null && !ENDED.includes(status.value.phase));
  const waitingAlarms = computed(() => (running.value && latest.value?.frame?.alarms.filter(needsAttention)) || []);

  let loggedLines: LogLine[] = [];
  let receivedLines: LogLine[] = [];
  let heardAtMs = Date.now();
  /** Whether the log may hold something that never reached this window. */
  let missedSome = false;

  function publishLines(): void {
    lines.value = mergeLines(loggedLines, receivedLines).slice(-MOST_LINES);
  }

  async function readLog(): Promise<void> {
    const runId = status.value?.runId;
    if (runId === undefined) return;
    const toS = latest.value?.frame?.timeS ?? 0;
    try {
      const [{ scenario, options, events }, trend] = await Promise.all([
        api.days.show({ runId }),
        api.days.trend({ runId, fromS: toS - HISTORY_S + 1, toS, maxPoints: HISTORY_S }),
      ]);
      if (status.value?.runId !== runId) return;
      day.value ??= { runId, scenario, options };
      history.value = joinHistory(trend, history.value);
      loggedLines = events.slice(-MOST_LINES).map(toLogLine);
      publishLines();
      error.value = null;
    } catch (failure) {
      if (status.value?.runId === runId) error.value = failure;
    }
  }

  function forgetDay(): void {
    day.value = null;
    history.value = NO_HISTORY;
    loggedLines = [];
    receivedLines = [];
    lines.value = [];
    error.value = null;
    missedSome = true;
  }

  function receive(update: SessionUpdate | null): void {
    const before = latest.value;
    if (update?.status.runId !== before?.status.runId) forgetDay();
    latest.value = update;
    heardAtMs = Date.now();
    if (update?.events.length) {
      receivedLines = [...receivedLines, ...update.events.map(toLogLine)].slice(-MOST_LINES);
      publishLines();
    }
    if (update?.frame) {
      const startS = update.frame.timeS - update.minKv.length + 1;
      if (before?.frame && startS > before.frame.timeS + 1) missedSome = true;
      history.value = joinHistory(history.value, { startS, stepS: 1, minKv: update.minKv });
      if (missedSome && update.status.phase !== 'starting') {
        missedSome = false;
        void readLog().then(() => setTimeout(readLog, LOG_LAG_MS));
      }
    }
    judgeAge();
  }

  function judgeAge(): void {
    const ageMs = Date.now() - heardAtMs;
    const phase = status.value?.phase;
    // A day that is running on to its opening time has no log to catch up with yet.
    const behind = missedSome && phase !== 'starting';
    const cutOff = connection.value.state === 'lost' || behind || phase === 'restarting';
    const stale = running.value && (cutOff || (phase === 'playing' && ageMs > SILENT_AFTER_MS));
    staleS.value = stale ? Math.floor(ageMs / 1000) : null;
  }

  watch(connection, ({ state }) => {
    if (state !== 'lost') return;
    // A paused day sends nothing, but its figures were the present ones until now.
    if (status.value?.phase === 'paused' && !missedSome) heardAtMs = Date.now();
    missedSome = true;
    judgeAge();
  });
  setInterval(judgeAge, 1000);
  api.days.session(receive, (failure) => (error.value = failure));

  return { latest, status, running, day, history, lines, waitingAlarms, staleS, error, readLog };
});
