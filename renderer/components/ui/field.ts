export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only, as in a table cell or a toolbar. */
  hideLabel?: boolean;
  hint?: string;
  error?: string;
  disabled?: boolean;
}
