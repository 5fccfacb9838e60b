import { onScopeDispose, type ShallowRef, shallowRef } from 'vue';
import type { LinkHealth } from '../../../shared/link/traffic.ts';
import { api } from '../../api/index.ts';

/** The health is undefined until the host has answered, and null while no day is live. */
export function useLinkHealth(): { health: ShallowRef<LinkHealth | null | undefined>; error: ShallowRef<unknown> } {
  const health = shallowRef<LinkHealth | null>();
  const error = shallowRef<unknown>(null);
  onScopeDispose(
    api.link.health(
      (update) => {
        health.value = update;
        error.value = null;
      },
      (failure) => (error.value = failure),
    ),
  );
  return { health, error };
}
