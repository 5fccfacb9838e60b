import type { Path } from '../../../../shared/validation/structure.ts';

export interface Choice {
  value: string;
  label: string;
}

/** How one value of a scenario is shown. `key` leads to it from the object that holds it, and may have dots. */
export interface FieldSpec {
  key: string;
  label: string;
  kind: 'text' | 'time' | 'number' | 'choice' | 'choices';
  unit?: string;
  /** A number of km along the route, which the user may prefer in miles and chains. */
  isDistance?: boolean;
  hint?: string;
  /** What a blank stands for, where a value may be left out. */
  placeholder?: string;
  choices?: Choice[];
}

type Details = Pick<FieldSpec, 'hint' | 'placeholder'>;

export const text = (key: string, label: string, details?: Details): FieldSpec => ({
  key,
  label,
  kind: 'text',
  ...details,
});
export const time = (key: string, label: string): FieldSpec => ({ key, label, kind: 'time' });
export const number = (key: string, label: string, unit?: string, details?: Details): FieldSpec => ({
  key,
  label,
  kind: 'number',
  unit,
  ...details,
});
export const distance = (key: string, label: string): FieldSpec => ({ ...number(key, label, 'km'), isDistance: true });
export const choice = (key: string, label: string, choices: Choice[], details?: Details): FieldSpec => ({
  key,
  label,
  kind: 'choice',
  choices,
  ...details,
});
export const several = (key: string, label: string, choices: Choice[]): FieldSpec => ({
  key,
  label,
  kind: 'choices',
  choices,
});

export const ID = text('id', 'Id');
export const POSITION = distance('km', 'Position');

export function choicesOf(items: { id?: string; name?: string }[]): Choice[] {
  const labels = new Map(items.flatMap(({ id, name }) => (id ? [[id, name ?? id] as const] : [])));
  return [...labels].map(([value, label]) => ({ value, label }));
}

export const pathTo = (holder: Path, { key }: FieldSpec): Path => [...holder, ...(key ? key.split('.') : [])];

export const sentence = (cause: string): string => cause.charAt(0).toUpperCase() + cause.slice(1);
