import type { RunSummary } from '../../../shared/api/runs.ts';
import { PRODUCT_VERSION } from '../../../shared/product.ts';
import { html, Markup } from './markup.ts';
import { PRINT_STYLE } from './style.ts';

/** One HTML page that needs no other file, runs no script, and prints on A4 or Letter. */
export function wholePage(run: RunSummary, kind: string, body: Markup): string {
  const title = run.name || run.scenario;
  return html`<!doctype html>
    <html lang="en-GB">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} – ${kind}</title>
        ${new Markup(`<style>${PRINT_STYLE}</style>`)}
      </head>
      <body>
        <header>
          <p class="kind">Headroom · ${kind}</p>
          <h1>${title}</h1>
        </header>
        <main>${body}</main>
        <footer>Written by Headroom ${PRODUCT_VERSION}.</footer>
      </body>
    </html>`.text;
}
