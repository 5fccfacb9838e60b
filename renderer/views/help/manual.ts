import { lexer, type Token } from 'marked';

export interface ManualPage {
  /** The name of its file under `docs/`, without `.md`. */
  id: string;
  title: string;
  source: string;
}

/** Those for users come first; any other page follows them. */
const READING_ORDER = [
  'operator',
  'planner',
  'keyboard',
  'importing',
  'scenario-file',
  'commands',
  'installing',
  'sfera',
];

const sources = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const images = import.meta.glob<string>('../../../docs/**/*.{png,svg}', { import: 'default', eager: true });

const rank = ({ id }: ManualPage): number =>
  READING_ORDER.includes(id) ? READING_ORDER.indexOf(id) : READING_ORDER.length;

export const MANUAL: ManualPage[] = Object.entries(sources)
  .map(([file, source]) => {
    const id = file.replace(/^.*\/|\.md$/g, '');
    return { id, source, title: /^# (.+)$/m.exec(source)?.[1].replaceAll('`', '') ?? id };
  })
  .sort((a, b) => rank(a) - rank(b));

export const imageAddress = (href: string): string | undefined => images[`../../../docs/${href.replace(/^\.\//, '')}`];

/** As GitHub makes them, since the pages link to each other's headings there too. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

export interface ManualHit {
  page: ManualPage;
  heading: string;
}

/** The sections of the manual that hold every word of `query`. */
export function searchManual(query: string): ManualHit[] {
  const words = query.toLowerCase().split(/\s+/);
  return MANUAL.flatMap((page) => {
    const sections: { heading: string; text: string }[] = [{ heading: page.title, text: '' }];
    for (const token of lexer(page.source) as Token[]) {
      if (token.type === 'heading') sections.push({ heading: token.text.replaceAll('`', ''), text: '' });
      sections[sections.length - 1].text += token.raw.toLowerCase();
    }
    return sections
      .filter(({ text }) => words.every((word) => text.includes(word)))
      .map(({ heading }) => ({ page, heading }));
  });
}
