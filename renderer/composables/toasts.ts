import { shallowRef } from 'vue';
import { messageOf } from '../../shared/api/errors.ts';

const SHOWN_MS = 5000;
const MOST_SHOWN = 4;

export const toasts = shallowRef<{ id: number; text: string; failed: boolean }[]>([]);
let lastId = 0;

function show(text: string, failed: boolean): number {
  const others = toasts.value.filter((shown) => shown.text !== text);
  toasts.value = [...others, { id: ++lastId, text, failed }].slice(-MOST_SHOWN);
  return lastId;
}

export function dismissToast(id: number): void {
  toasts.value = toasts.value.filter((shown) => shown.id !== id);
}

/** Says that something was done, and goes by itself. */
export function toast(text: string): void {
  const id = show(text, false);
  setTimeout(() => dismissToast(id), SHOWN_MS);
}

/** Stays until it is dismissed. An error that an event handler lets escape ends here too. */
export function toastError(error: unknown): void {
  show(messageOf(error), true);
}
