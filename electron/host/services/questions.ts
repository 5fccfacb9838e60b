import { readAnswer } from '../../store/answers.ts';
import type { Host } from '../host.ts';
import { openOutage, runOutages, runSizing } from '../question-run.ts';
import { requireSound, requireStored } from '../recording.ts';
import type { Service } from '../service.ts';

export function createQuestionsService({ store }: Host): Service<'questions'> {
  return {
    async outages(question, context) {
      await requireSound(question.scenario, context);
      return requireStored(await runOutages(store, question, context));
    },
    async sizing(question, context) {
      await requireSound(question.scenario, context);
      return requireStored(await runSizing(store, question, context));
    },
    showOutages: ({ runId }) => readAnswer(store, runId, 'outages'),
    showSizing: ({ runId }) => readAnswer(store, runId, 'sizing'),
    openOutage: async ({ runId, feeding }, context) => ({ runId: await openOutage(store, runId, feeding, context) }),
  };
}
