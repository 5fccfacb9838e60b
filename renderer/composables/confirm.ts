import { shallowRef } from 'vue';

interface Question {
  title: string;
  text: string;
  /** The verb on the button that goes ahead. */
  action: string;
}

export const pendingQuestion = shallowRef<(Question & { answer: (agreed: boolean) => void }) | null>(null);

export function confirmAction(question: Question): Promise<boolean> {
  pendingQuestion.value?.answer(false);
  return new Promise((resolve) => {
    const answer = (agreed: boolean): void => {
      pendingQuestion.value = null;
      resolve(agreed);
    };
    pendingQuestion.value = { ...question, answer };
  });
}
