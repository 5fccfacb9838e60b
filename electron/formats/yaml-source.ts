import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, visit } from 'yaml';
import type { Alias, CST, Document, Node, YAMLError, YAMLMap } from 'yaml';
import { z } from 'zod';
import { InputError, type Fault } from '../../shared/faults.ts';
import { limitFaults } from '../../shared/validation/shape.ts';
import { childSchema, describePlace, quote, unwrap, type Path } from '../../shared/validation/structure.ts';
import { refuseFile } from './files.ts';
import { FILE_LIMITS } from './limits.ts';

type Schema = z.core.$ZodType | undefined;

const TOO_DEEP = `the nesting is deeper than the limit of ${FILE_LIMITS.documentDepth} levels`;

/** Text copied from a web page has no-break spaces where YAML needs plain ones. */
const NO_BREAK_LAYOUT = /^[ \u00a0]+|(?<=[:,-])\u00a0/gm;

function expectsText(schema: Schema): boolean {
  const inner = unwrap(schema);
  if (inner instanceof z.ZodLiteral) return inner.def.values.every((value) => typeof value === 'string');
  return inner instanceof z.ZodString;
}

/** A YAML or JSON text, which keeps the line of every value. The schema decides which of its scalars are text. */
export class YamlSource {
  readonly value: unknown;
  /** Faults that leave the rest readable: keys given twice. */
  readonly faults: Fault[];
  readonly #file?: string;
  readonly #lines = new LineCounter();
  readonly #root: unknown;
  readonly #aliasTargets = new Map<Alias, Node | undefined>();
  readonly #repeatedKeys: { path: Path; offset: number }[] = [];
  #aliasedValues = 0;

  constructor(text: string, schema: Schema, file?: string) {
    this.#file = file;
    const document = this.#compose(text.replace(NO_BREAK_LAYOUT, (spaces) => ' '.repeat(spaces.length)));
    this.#root = document.contents;
    // The library searches the whole document for each alias; one pass finds them all.
    const anchors = new Map<string, Node>();
    visit(document, {
      Node: (_key, node) => {
        if (isAlias(node)) this.#aliasTargets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
    this.value = this.#convert(this.#root, schema, [], 0);
    this.faults = this.#repeatedKeys.map(({ path, offset }) => ({
      place: describePlace(this.value, path),
      cause: `the key ${quote(String(path.at(-1)))} is given twice`,
      path,
      line: this.#lineAt(offset),
    }));
  }

  /** The line of the value at this path or, where it is missing, of the nearest thing that holds it. */
  lineOf(path: Path): number {
    let node = this.#root;
    let offset = 0;
    for (const key of path) {
      if (isAlias(node)) node = this.#aliasTargets.get(node);
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.source === key) : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      offset = ((pair?.key ?? node) as Node | undefined)?.range?.[0] ?? offset;
    }
    return this.#lineAt(offset);
  }

  #lineAt(offset: number): number {
    return Math.max(1, this.#lines.linePos(offset).line);
  }

  #refuse(cause: string, offset = 0): never {
    throw new InputError({ place: '', cause, line: this.#lineAt(offset) }, this.#file);
  }

  /** Nesting is checked while parsing, before anything recurses into it. */
  *#tokens(text: string): Generator<CST.Token> {
    // Counting alone is quick, and takes no memory.
    const tokens = text.length > FILE_LIMITS.documentTokens / 4 ? new Lexer().lex(text) : undefined;
    for (let count = 0; tokens && !tokens.next().done; count++) {
      if (count < FILE_LIMITS.documentTokens) continue;
      refuseFile(this.#file, `the file has more words and marks than the limit of ${FILE_LIMITS.documentTokens}`);
    }
    const parser = new Parser(this.#lines.addNewLine);
    this.#lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      // The parser's stack also holds the document and the scalar in hand.
      if (parser.stack.length > FILE_LIMITS.documentDepth + 2) this.#refuse(TOO_DEEP, parser.offset);
    }
    yield* parser.end();
  }

  #compose(text: string): Document.Parsed {
    const isEmpty = ({ contents }: Document.Parsed): boolean => !contents || (isScalar(contents) && !contents.source);
    let found: Document.Parsed | undefined;
    const composer = new Composer({ schema: 'core', uniqueKeys: false, resolveKnownTags: false });
    for (const document of composer.compose(this.#tokens(text), true, text.length)) {
      if (document.errors.length > 0) this.#refuseSyntax(text, document.errors);
      if (isEmpty(document)) continue;
      if (found) this.#refuse('a second document begins here, and a file holds only one', document.range[0]);
      found = document;
    }
    if (!found) refuseFile(this.#file, 'the file is empty');
    return found;
  }

  /** One slip upsets the lines after it, so only the first few faults mean anything. */
  #refuseSyntax(text: string, errors: YAMLError[]): never {
    // JSON may be indented with tabs. In YAML they cause faults that speak of something else.
    const tab = /^\s*[{[]/.test(text) ? -1 : text.search(/^ *\t/m);
    if (tab >= 0 && tab <= errors[0].pos[1]) this.#refuse('YAML is indented with spaces, and this line has a tab', tab);
    const byLine = Map.groupBy(errors, ({ pos }) => this.#lineAt(pos[0]));
    const faults = [...byLine].slice(0, 3).map(([line, [{ pos, message }]]) => ({
      line,
      place: `column ${this.#lines.linePos(pos[0]).col}`,
      cause: `not valid YAML or JSON: ${message.slice(0, 160).replace(/\p{Cc}/gu, ' ')}`,
    }));
    throw new InputError(faults, this.#file);
  }

  #convert(node: unknown, schema: Schema, path: Path, aliasDepth: number): unknown {
    const offset = (node as Node | null)?.range?.[0];
    if (path.length + aliasDepth > FILE_LIMITS.documentDepth) this.#refuse(TOO_DEEP, offset);
    if (aliasDepth > 0 && ++this.#aliasedValues > FILE_LIMITS.aliasedValues) {
      this.#refuse(`aliases repeat more values than the limit of ${FILE_LIMITS.aliasedValues}`, offset);
    }
    if (isAlias(node)) {
      const target = this.#aliasTargets.get(node);
      if (!target) this.#refuse(`the alias ${quote(`*${node.source}`)} has no anchor before it`, offset);
      return this.#convert(target, schema, path, aliasDepth + 1);
    }
    if (isMap(node)) return this.#convertMap(node, schema, path, aliasDepth);
    if (isSeq(node)) {
      return node.items.map((item, index) =>
        this.#convert(item, childSchema(schema, index), [...path, index], aliasDepth),
      );
    }
    if (!isScalar(node) || node.value === null) return null;
    // To YAML the headcode 1E05 is 100000, and the id 007 is 7.
    return schema && expectsText(schema) ? node.source : node.value;
  }

  #convertMap(node: YAMLMap, schema: Schema, path: Path, aliasDepth: number): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    const given = new Set<string>();
    for (const { key: keyNode, value: valueNode } of node.items) {
      if (!isScalar(keyNode)) this.#refuse('a key must be a plain word', node.range?.[0]);
      const key = keyNode.source ?? '';
      if (key === '<<') {
        for (const base of isSeq(valueNode) ? valueNode.items : [valueNode]) {
          const merged = this.#convert(base, schema, path, aliasDepth);
          if (merged?.constructor !== Object) this.#refuse('"<<" can only merge keys with values', keyNode.range?.[0]);
          for (const [name, value] of Object.entries(merged as object))
            if (!entries.has(name)) entries.set(name, value);
        }
        continue;
      }
      if (given.has(key) && aliasDepth === 0) {
        this.#repeatedKeys.push({ path: [...path, key], offset: keyNode.range?.[0] ?? 0 });
      }
      given.add(key);
      const valueSchema = childSchema(schema, key);
      const value = this.#convert(valueNode, valueSchema, [...path, key], aliasDepth);
      // A known key that is left blank is a key that is not given.
      if (value === null && valueSchema && !(valueSchema instanceof z.ZodNullable)) entries.delete(key);
      else entries.set(key, value);
    }
    return Object.fromEntries(entries);
  }

  /** The faults in the order of the file, each with its line. */
  locate(faults: Fault[]): Fault[] {
    const located = limitFaults(faults).map((fault) =>
      fault.path && !fault.line ? { ...fault, line: this.lineOf(fault.path) } : fault,
    );
    return located.sort((a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE));
  }
}
