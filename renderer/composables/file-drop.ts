import { onBeforeUnmount, onMounted, shallowRef } from 'vue';
import type { FileHandle } from '../../shared/api/files.ts';

/** Returns false for a file that it leaves to the console, which opens scenarios and exported days. */
type FileTaker = (file: FileHandle) => boolean | Promise<boolean>;

export const fileTaker = shallowRef<FileTaker | null>(null);

/** While the calling component is shown, it is the first to be offered a file dropped on the window. */
export function useFileDrop(taker: FileTaker): void {
  onMounted(() => (fileTaker.value = taker));
  onBeforeUnmount(() => {
    if (fileTaker.value === taker) fileTaker.value = null;
  });
}
