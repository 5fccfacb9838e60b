import type { Host } from '../host.ts';
import { requireSound, requireStored } from '../recording.ts';
import type { Service } from '../service.ts';
import { openVariant, readStudy, runStudy } from '../study-run.ts';
import { startTask } from '../threads.ts';

export function createStudiesService({ store }: Host): Service<'studies'> {
  return {
    suggest: ({ scenario }) => startTask('studies', 'defaultStudy', scenario).result,

    async run(request, context) {
      await requireSound(request.scenario, context);
      const recorded = await runStudy(store, request, context);
      context.signal.throwIfAborted();
      return requireStored(recorded);
    },

    show: ({ runId }) => readStudy(store, runId),
    openVariant: async ({ runId, index }, context) => ({ runId: await openVariant(store, runId, index, context) }),
  };
}
