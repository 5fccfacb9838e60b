import { onBeforeUnmount, onMounted } from 'vue';

/** `Ctrl+z`, `Alt+1`, `Shift+ArrowLeft`, `Space`, `?`. Shift is not named with a sign that it takes to type. */
function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toLowerCase() : key;
  const shifted = shiftKey && /^[a-z]/i.test(name);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shifted && 'Shift', name].filter(Boolean).join('+');
}

function belongsToFocusedControl(chord: string, target: EventTarget | null): boolean {
  if (!(target instanceof Element) || /^(Ctrl\+|Alt\+|F\d)/.test(chord)) return false;
  const presses = chord === 'Space' || chord === 'Enter';
  return target.matches('input, select, textarea') || (presses && target.matches('button, a, summary'));
}

/** Keys that work while the calling component is shown, except behind a dialog or where a control needs them. */
export function useShortcuts(actions: Record<string, () => unknown>): void {
  function onKey(event: KeyboardEvent): void {
    // A form filled in by the browser sends key events that have no key.
    if (!event.key || event.defaultPrevented || document.querySelector('dialog[open]')) return;
    const chord = chordOf(event);
    if (!Object.hasOwn(actions, chord) || belongsToFocusedControl(chord, event.target)) return;
    event.preventDefault();
    actions[chord]();
  }
  onMounted(() => window.addEventListener('keydown', onKey));
  onBeforeUnmount(() => window.removeEventListener('keydown', onKey));
}

/** Does what Ctrl and this key do in the present view. False if the view has no use for them. */
export function pressWithCtrl(key: string): boolean {
  return !window.dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey: true, cancelable: true }));
}
