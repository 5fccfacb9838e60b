import { InputError } from '../../../shared/faults.ts';
import type { Host } from '../host.ts';
import type { Service } from '../service.ts';

/** Another process cannot tell us of its changes, so we look. */
const LOOK_EVERY_MS = 400;

export function createRunsService(host: Host): Service<'runs'> {
  const { store } = host;
  return {
    list: (filter) => store.runs.list(filter),
    show: ({ runId }) => ({ run: store.runs.get(runId), scenario: store.runs.scenarioOf(runId) }),
    rename: ({ runId, name }) => store.runs.edit(runId, { name: name.trim() }),
    annotate: ({ runId, notes }) => store.runs.edit(runId, { notes }),
    delete: ({ runId }) => store.runs.delete(runId),

    cancel({ runId }) {
      const cancel = host.cancellableRuns.get(runId);
      if (cancel) return cancel();
      const { state, kind } = store.runs.get(runId);
      if (state !== 'running') return;
      const where = kind === 'day' ? 'in the control room, or wherever it was started' : 'where it was started';
      throw new InputError({ place: `run ${runId}`, cause: `it can only be stopped ${where}` });
    },

    backup: () =>
      host.files.offer(`headroom-${new Date().toISOString().slice(0, 10)}.db`, (file) => store.backUp(file)),

    changed(_, emit) {
      let seen = store.revision();
      emit(null);
      const timer = setInterval(() => {
        try {
          const revision = store.revision();
          if (revision !== seen) emit(null);
          seen = revision;
        } catch {
          // A database that cannot be read is reported by the next call that needs it.
        }
      }, LOOK_EVERY_MS).unref();
      return () => clearInterval(timer);
    },
  };
}
