import type { MappableName, Mapping, NameKind } from '../../../shared/api/imports.ts';
import { mappingKey, mappingTargets, simplifyName } from '../../../shared/editing/mappings.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { quote, unknownName } from '../../../shared/validation/structure.ts';

interface Named {
  id: string;
  name?: string;
}

/** Wording a suggestion searches every name, and nobody reads more of them than this. */
const MAX_SUGGESTIONS = 300;
/** Nobody maps more names than this in one import. */
const MAX_LISTED_NAMES = 1200;

/** Finds a station, stock or track by its id or its name, as a person would type either. */
export class NameIndex {
  readonly #kind: string;
  readonly #items: Named[];
  readonly #exact: Set<string>;
  readonly #byId: Map<string, Named[]>;
  readonly #byName: Map<string, Named[]>;
  #suggestions = 0;

  constructor(kind: string, items: Named[]) {
    this.#kind = kind;
    this.#items = items;
    this.#exact = new Set(items.map(({ id }) => id));
    this.#byId = Map.groupBy(items, ({ id }) => simplifyName(id));
    this.#byName = Map.groupBy(items, ({ id, name }) => simplifyName(name ?? id));
  }

  /** The id of the one item that the text names. */
  find(text: string): string | undefined {
    if (this.#exact.has(text)) return text;
    const matches = this.#matches(text);
    return matches.length === 1 ? matches[0].id : undefined;
  }

  /** Why `find` gave nothing. */
  explain(text: string): string {
    if (text === '') return `the ${this.#kind} is missing`;
    const matches = this.#matches(text);
    if (matches.length > 1) return `${quote(text)} could be ${matches.map(({ id }) => id).join(' or ')}; give the id`;
    if (++this.#suggestions > MAX_SUGGESTIONS) return `unknown ${this.#kind} ${quote(text)}`;
    return unknownName(this.#kind, text, [...this.#exact, ...this.#items.flatMap(({ name }) => name ?? [])]);
  }

  #matches(text: string): Named[] {
    const simple = simplifyName(text);
    return (simple && (this.#byId.get(simple) ?? this.#byName.get(simple))) || [];
  }
}

/** The user's mappings, and the names that one import met which they might want to map. */
export class MappedNames {
  /** The places in the file that match no station. */
  stops: string[] = [];
  readonly #mappings: Map<string, string>;
  readonly #met = new Map<string, MappableName>();

  constructor(mappings: Mapping[], scenario: Scenario) {
    // A mapping that was remembered from another scenario may name something that this one lacks.
    const usable = mappings.filter(
      ({ kind, to }) => kind === 'stop' || to === '' || mappingTargets(kind, scenario).some(({ id }) => id === to),
    );
    this.#mappings = new Map(usable.map((mapping) => [mappingKey(mapping), mapping.to]));
  }

  /** Blank if the user leaves the name out, and undefined if they have not mapped it. */
  mapped(kind: NameKind, name: string): string | undefined {
    return this.#mappings.size > 0 ? this.#mappings.get(mappingKey({ kind, name })) : undefined;
  }

  offer(kind: NameKind, name: string, to: string | null, recognised = false): void {
    const key = mappingKey({ kind, name });
    if (this.#met.size < MAX_LISTED_NAMES && !this.#met.has(key)) this.#met.set(key, { kind, name, to, recognised });
  }

  list(): MappableName[] {
    return [...this.#met.values()];
  }
}
