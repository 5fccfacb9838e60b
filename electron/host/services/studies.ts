import { InputError } from '../../../shared/faults.ts';
import { defaultStudy } from '../default-study.ts';
import type { Host } from '../host.ts';
import { requireStored } from '../recording.ts';
import type { Service } from '../service.ts';
import { openVariant, readStudy, runStudy } from '../study-run.ts';
import { startTask } from '../threads.ts';

export function createStudiesService({ store }: Host): Service<'studies'> {
  return {
    suggest: ({ scenario }) => defaultStudy(scenario),

    async run(request, context) {
      const { faults } = await startTask('scenarios', 'check', request.scenario, { signal: context.signal }).result;
      if (faults.length > 0) throw new InputError(faults);
      const recorded = await runStudy(store, request, context);
      context.signal.throwIfAborted();
      return requireStored(recorded);
    },

    show: ({ runId }) => readStudy(store, runId),
    openVariant: async ({ runId, index }, context) => ({ runId: await openVariant(store, runId, index, context) }),
  };
}
