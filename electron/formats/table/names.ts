import { quote, unknownName } from '../../../shared/validation/structure.ts';

interface Named {
  id: string;
  name?: string;
}

/** Wording a suggestion searches every name, and nobody reads more of them than this. */
const MAX_SUGGESTIONS = 300;

/** Without letter case, accents, spaces or punctuation: "St. Neots" is "ST NEOTS". */
function simplify(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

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
    this.#byId = Map.groupBy(items, ({ id }) => simplify(id));
    this.#byName = Map.groupBy(items, ({ id, name }) => simplify(name ?? id));
  }

  /** The id, or '' and the reason that there is none. */
  find(text: string): { id: string; cause?: string } {
    if (this.#exact.has(text)) return { id: text };
    if (text === '') return { id: '', cause: `the ${this.#kind} is missing` };
    const matches = this.#byId.get(simplify(text)) ?? this.#byName.get(simplify(text)) ?? [];
    if (matches.length === 1) return { id: matches[0].id };
    if (matches.length > 1) {
      return { id: '', cause: `${quote(text)} could be ${matches.map(({ id }) => id).join(' or ')}; give the id` };
    }
    if (++this.#suggestions > MAX_SUGGESTIONS) return { id: '', cause: `unknown ${this.#kind} ${quote(text)}` };
    const known = [...this.#exact, ...this.#items.flatMap(({ name }) => name ?? [])];
    return { id: '', cause: unknownName(this.#kind, text, known) };
  }
}
