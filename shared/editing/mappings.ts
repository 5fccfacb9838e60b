/** What a user has said that the names in imported files mean. */
import { MAX_MAPPINGS, type Mapping, type NameKind } from '../api/imports.ts';
import type { Scenario } from '../scenario/schema.ts';
import { COLUMN_MEANINGS } from '../wording/imports.ts';

/** Without letter case, accents, spaces or punctuation: "St. Neots" is "ST NEOTS". */
export function simplifyName(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A heading such as "‰" has no letters, and stands for itself. */
export const mappingKey = ({ kind, name }: Pick<Mapping, 'kind' | 'name'>): string =>
  `${kind}:${simplifyName(name) || name}`;

/** What a name of this kind may be mapped to. Those for a `stop` come from the file. */
export function mappingTargets(kind: Exclude<NameKind, 'stop'>, scenario: Scenario): { id: string; name?: string }[] {
  if (kind === 'column') return Object.entries(COLUMN_MEANINGS).map(([id, name]) => ({ id, name }));
  return { station: scenario.route.stations, stock: scenario.rollingStock, track: scenario.route.tracks }[kind];
}

/** With `to` undefined, the name is no longer mapped. At the limit, the oldest mapping is forgotten. */
export function withMapping(mappings: Mapping[], kind: NameKind, name: string, to: string | undefined): Mapping[] {
  const key = mappingKey({ kind, name });
  const others = mappings.filter((mapping) => mappingKey(mapping) !== key);
  return to === undefined ? others : [...others, { kind, name, to }].slice(-MAX_MAPPINGS);
}
