import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { Rejection } from './rejection.ts';

/** An element as it is read: attributes under `@name`, and a child that is repeated as an array. */
export type XmlTree = Record<string, unknown>;

type Attributes = Record<string, string | number | boolean | undefined>;

const MAX_DEPTH = 24;
const NAMED_CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NOT_XML_CHARACTER = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  ignorePiTags: true,
  parseTagValue: false,
  jPath: false,
  maxNestedTags: MAX_DEPTH,
  // The parser's own entity machinery stays off: only what XML itself defines is replaced.
  processEntities: false,
  tagValueProcessor: (_name, text) => replaceReferences(text),
  attributeValueProcessor: (_name, text) => replaceReferences(text),
});

function replaceReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x[\da-f]{1,6}|#\d{1,7}|[\w.:-]{1,100});/gi, (reference, name: string) => {
    if (name.startsWith('#')) return String.fromCodePoint(Number(`0${name.slice(1)}`));
    if (Object.hasOwn(NAMED_CHARACTERS, name)) return NAMED_CHARACTERS[name];
    throw new Rejection('entities', `it uses the entity ${reference}`);
  });
}

/** By the byte-order mark, or else the declaration. A sender that declares UTF-16 but has no mark means UTF-8. */
function encodingOf(payload: Buffer): string {
  if (payload[0] === 0xff && payload[1] === 0xfe) return 'utf-16le';
  if (payload[0] === 0xfe && payload[1] === 0xff) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(payload.toString('latin1', 0, 100))?.[1];
  return declared && !/^utf/i.test(declared) ? declared : 'utf-8';
}

/** The text of a payload for the log, however broken it is. */
export function payloadText(payload: Buffer): string {
  try {
    return new TextDecoder(encodingOf(payload)).decode(payload);
  } catch {
    return payload.toString();
  }
}

function decodeStrictly(payload: Buffer): string {
  const encoding = encodingOf(payload);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(payload);
  } catch {
    throw new Rejection('malformed', `it is not ${encoding} text`);
  }
}

/** The one way in for XML from the link. It throws nothing but a `Rejection`. */
export function readXml(payload: Buffer, maxBytes: number): { root: string; tree: XmlTree } {
  if (payload.length > maxBytes) {
    throw new Rejection('oversized', `it has ${payload.length} bytes, and the limit is ${maxBytes}`);
  }
  const text = decodeStrictly(payload).trim();
  if (/<!(?!--|\[CDATA\[)/.test(text)) throw new Rejection('entities', 'it declares a document type or an entity');
  if (text.search(NOT_XML_CHARACTER) >= 0) throw new Rejection('malformed', 'it holds a character that XML forbids');
  const roots = Object.entries(parseWellFormed(text));
  if (roots.length !== 1 || Array.isArray(roots[0][1])) {
    throw new Rejection('malformed', 'it does not have exactly one root element');
  }
  const [root, tree] = roots[0];
  return { root, tree: typeof tree === 'object' ? (tree as XmlTree) : {} };
}

function parseWellFormed(text: string): XmlTree {
  try {
    const verdict = XMLValidator.validate(text);
    if (verdict === true) return parser.parse(text);
    throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
  } catch (error) {
    if (error instanceof Rejection) throw error;
    throw new Rejection('malformed', `it is not well-formed XML: ${(error as Error).message}`);
  }
}

/** Every element of this name, at any depth. */
export function descendants(tree: unknown, name: string, found: unknown[] = []): unknown[] {
  if (typeof tree !== 'object' || tree === null) return found;
  for (const [key, child] of Object.entries(tree)) {
    if (key === name) found.push(...[child].flat());
    else descendants(child, name, found);
  }
  return found;
}

function escapeText(text: string): string {
  return text
    .replace(NOT_XML_CHARACTER, '\uFFFD')
    .replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** The children are XML already. An attribute that is undefined is left out. */
export function element(name: string, attributes: Attributes = {}, ...children: (string | string[])[]): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${escapeText(String(value))}"`;
  }
  const content = children.flat().join('');
  return content ? `<${tag}>${content}</${name}>` : `<${tag}/>`;
}

export function textElement(name: string, text: string): string {
  return element(name, {}, escapeText(text));
}
