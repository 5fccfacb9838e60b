import { lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { h, type VNode, type VNodeArrayChildren, type VNodeChild } from 'vue';
import { RouterLink } from 'vue-router';
import { anchorOf, imageAddress, MANUAL } from './manual.ts';

const PLAIN_ELEMENTS: Record<string, string> = {
  paragraph: 'p',
  blockquote: 'blockquote',
  strong: 'strong',
  em: 'em',
  del: 'del',
};

/** A page of the manual as Vue nodes. No HTML is ever parsed, and no link leads out of the console. */
export function renderMarkdown(source: string, pageId: string): VNodeArrayChildren {
  const all = (tokens: Token[] = []): VNodeArrayChildren => tokens.map((token) => render(token as MarkedToken));

  function link({ href, tokens, text }: Tokens.Link): VNodeChild {
    const [file, section] = href.split('#');
    const page = file.replace(/^\.\/|\.md$/g, '') || pageId;
    if (MANUAL.some(({ id }) => id === page)) {
      return h(RouterLink, { to: { name: 'help', params: { page }, query: { section } } }, () => all(tokens));
    }
    return /^https?:/.test(href) && text !== href ? [all(tokens), ` (${href})`] : all(tokens);
  }

  function table({ header, rows }: Tokens.Table): VNode {
    const row = (cells: Tokens.TableCell[]): VNode =>
      h(
        'tr',
        cells.map((cell) =>
          h(cell.header && cell.text ? 'th' : 'td', { class: { number: cell.align === 'right' } }, all(cell.tokens)),
        ),
      );
    return h(
      'div',
      { class: 'scroller', tabindex: 0 },
      h('table', { class: 'table' }, [h('thead', row(header)), h('tbody', rows.map(row))]),
    );
  }

  function render(token: MarkedToken): VNodeChild {
    if (token.type in PLAIN_ELEMENTS && 'tokens' in token) return h(PLAIN_ELEMENTS[token.type], all(token.tokens));
    switch (token.type) {
      case 'heading':
        // The view's own title is the page's only h1.
        return h(`h${Math.min(6, token.depth + 1)}`, { 'data-anchor': anchorOf(token.text) }, all(token.tokens));
      case 'list':
        return h(
          token.ordered ? 'ol' : 'ul',
          { start: token.start || undefined },
          token.items.map((item) => h('li', all(item.tokens))),
        );
      case 'table':
        return table(token);
      case 'code':
        return h('pre', { tabindex: 0 }, token.text);
      case 'codespan':
        return h('code', token.text);
      case 'link':
        return link(token);
      case 'image':
        return imageAddress(token.href) ? h('img', { src: imageAddress(token.href), alt: token.text }) : token.text;
      case 'br':
      case 'hr':
        return h(token.type);
      case 'text':
        return token.tokens ? all(token.tokens) : token.text;
      case 'escape':
        return token.text;
      default:
        return null;
    }
  }

  return all(lexer(source));
}
