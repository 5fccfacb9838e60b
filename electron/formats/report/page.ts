import type { RunSummary } from '../../../shared/api/runs.ts';
import { PRODUCT_VERSION } from '../../../shared/product.ts';
import type { Table } from '../../../shared/tables/table.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import { blockMarkup } from './blocks.ts';
import { html, Markup } from './markup.ts';
import type { Block, Report, Section } from './report.ts';
import { PRINT_STYLE } from './style.ts';

const MODEL_LIMITS = [
  'Voltages and currents are computed, not measured. They are only as good as the impedances, rolling stock and timetable given.',
  'The supply is solved as a steady state at its fundamental frequency, once a second. Harmonics, transients, faults, protection and conductor temperature are not modelled.',
  'A train is one load at its head, at a fixed power factor, and is driven as fast as it may be. Real drivers and real trains differ.',
  'In a comparison or a study, low voltage limits what a train draws but does not slow it, and signals do not hold it. A simulated day includes both effects.',
  'Headroom is advisory, and is not a safety system. This report is no certification to any standard.',
];

/** A table that outgrows a sheet goes to the appendix, so that the findings stay on the first few. */
const SHEET_ROWS = 50;

const isLongTable = (block: Block): block is { table: Table } =>
  'table' in block && block.table.rows.length > SHEET_ROWS;

function sectionMarkup({ heading, blocks }: Section): Markup {
  const pointer = ({ title, rows }: Table): Markup =>
    html`<div class="whole">
      <h3>${title}</h3>
      <p>Its ${formatCount(rows.length, 'row')} are in the appendix.</p>
    </div>`;
  return html`<section>
    <h2>${heading}</h2>
    ${blocks.map((block) => (isLongTable(block) ? pointer(block.table) : blockMarkup(block)))}
  </section>`;
}

/** The report as one HTML page that needs no other file, runs no script, and prints on A4 or Letter. */
export function reportPage(run: RunSummary, { kind, verdict, facts, sections }: Report): string {
  const title = run.name || run.scenario;
  const allFacts = [
    ['Scenario', run.name && run.scenario],
    ...facts,
    ['Run', `${run.id}, started ${run.startedAt.slice(0, 16).replace('T', ' ')} UTC`],
    ['State', run.state === 'finished' ? '' : `${RUN_STATE_NAMES[run.state]}: the figures cover only what was done`],
    ['Notes', run.notes],
  ].filter(([, value]) => value);
  const longTables = sections.flatMap(({ blocks }) => blocks.filter(isLongTable));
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
          <div class="verdict">${verdict.map((sentence) => html`<p>${sentence}</p>`)}</div>
          <dl>
            ${allFacts.map(
              ([name, value]) =>
                html`<dt>${name}</dt>
                  <dd>${value}</dd>`,
            )}
          </dl>
        </header>
        <main>
          ${sections.filter(({ blocks }) => blocks.length > 0).map(sectionMarkup)}
          <section class="whole">
            <h2>Limits of the model</h2>
            <ul>
              ${MODEL_LIMITS.map((limit) => html`<li>${limit}</li>`)}
            </ul>
          </section>
          ${
            longTables.length > 0 &&
            html`<section class="appendix">
              <h2>Appendix</h2>
              ${longTables.map(blockMarkup)}
            </section>`
          }
        </main>
        <footer>Written by Headroom ${PRODUCT_VERSION}.</footer>
      </body>
    </html>`.text;
}
