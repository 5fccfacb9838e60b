import { CancelledError } from '../../shared/api/errors.ts';
import { createDesk } from './days/desk.ts';
import type { Host } from './host.ts';
import { abandonRun } from './recording.ts';

export type Work = 'day' | 'study' | 'what-if';

/** What quitting would stop. A comparison is left out: it takes seconds to make again. */
export function workInHand({ dayIsLive, cancellableRuns, store }: Host): Work[] {
  const kinds = [...cancellableRuns.keys()].map((runId) => store.runs.find(runId)?.kind);
  const inHand = { day: dayIsLive.value, study: kinds.includes('study'), 'what-if': kinds.includes('day') };
  return (['day', 'study', 'what-if'] as const).filter((work) => inHand[work]);
}

/** Ends every run in the database before it returns, for when there is no time for `host.close()`. */
export function endWorkAtOnce(host: Host): void {
  host.part(createDesk).endAtOnce();
  for (const [runId, cancel] of host.cancellableRuns) {
    cancel();
    abandonRun(host.store, runId, new CancelledError());
  }
}
