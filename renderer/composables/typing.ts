/** The text field that has the focus, if one has. */
export function focusedField(): HTMLInputElement | HTMLTextAreaElement | undefined {
  const field = document.activeElement;
  return field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement ? field : undefined;
}

/** A field hands over what was typed when it loses the focus. This has it do so now, and keep the focus. */
export function finishTyping(): void {
  const field = focusedField();
  field?.blur();
  field?.focus();
}
