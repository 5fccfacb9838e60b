import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';

/**
 * Follows `source`, but changes at most once in `intervalMs`, and always ends on the latest value. With no interval it
 * changes once for each frame that the display draws, so that a slow machine skips values and never falls behind.
 */
export function usePaced<Value>(source: () => Value, intervalMs?: number): Readonly<Ref<Value>> {
  const paced = shallowRef(source());
  let cancel: (() => void) | null = null;

  function rest(): void {
    if (intervalMs === undefined) {
      const request = requestAnimationFrame(catchUp);
      cancel = () => cancelAnimationFrame(request);
    } else {
      const timer = setTimeout(catchUp, intervalMs);
      cancel = () => clearTimeout(timer);
    }
  }

  function catchUp(): void {
    cancel = null;
    if (paced.value === source()) return;
    paced.value = source();
    rest();
  }

  watch(source, () => cancel ?? catchUp());
  onScopeDispose(() => cancel?.());
  return paced;
}
