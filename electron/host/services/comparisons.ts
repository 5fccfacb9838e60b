import { readComparison } from '../../store/comparisons.ts';
import { compareOnWorker } from '../comparison-run.ts';
import type { Host } from '../host.ts';
import { requireStored } from '../recording.ts';
import type { Service } from '../service.ts';

export function createComparisonsService({ store }: Host): Service<'comparisons'> {
  return {
    run: async (request, context) => requireStored(await compareOnWorker(store, request, context)),
    show: ({ runId }) => readComparison(store, runId),
  };
}
