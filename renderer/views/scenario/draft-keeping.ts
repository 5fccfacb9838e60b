import { shallowRef, watch, type Ref } from 'vue';
import { messageOf } from '../../../shared/api/errors.ts';
import type { Draft } from '../../../shared/api/scenarios.ts';
import { api, connection, isDesktop } from '../../api/index.ts';

/** Has the host keep each state of the unsaved work, so that it outlives the window. `failure` says when it cannot. */
export function useDraftKeeping(draft: Ref<Draft | null>): { failure: Ref<string> } {
  const failure = shallowRef('');
  let kept: Draft | null = null;
  let sending = false;

  async function keep(): Promise<void> {
    if (sending) return;
    sending = true;
    try {
      while (kept !== draft.value) {
        const latest = draft.value;
        await api.scenarios.keepDraft({ draft: latest });
        kept = latest;
      }
      failure.value = '';
    } catch (error) {
      failure.value = messageOf(error);
    } finally {
      sending = false;
    }
  }
  watch([draft, () => connection.value.state], keep);

  // A browser asks the user. Electron would refuse to close without a word, so there the notice in the view must do.
  window.addEventListener('beforeunload', (event) => {
    if (kept === draft.value) return;
    // The page may be gone before an earlier request is answered, so the last state does not wait its turn.
    api.scenarios.keepDraft({ draft: draft.value }).catch(() => {});
    if (!isDesktop && draft.value) event.preventDefault();
  });
  return { failure };
}
