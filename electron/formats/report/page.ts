import type { RunSummary } from '../../../shared/api/runs.ts';
import type { Table } from '../../../shared/tables/table.ts';
import { COMPLIANCE_WORDS, NOT_JUDGED } from '../../../shared/wording/criteria.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import { RUN_STATE_NAMES } from '../../../shared/wording/runs.ts';
import { blockMarkup } from './blocks.ts';
import { html, type Markup } from './markup.ts';
import { tableBlocks, type Block, type Report, type Section } from './report.ts';
import { wholePage } from './whole-page.ts';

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

function sectionMarkup({ heading, newPage, blocks }: Section, withAppendix: boolean): Markup {
  const pointer = ({ id, title, rows }: Table): Markup =>
    html`<div class="whole">
      <h3>${title}</h3>
      <p>Its ${formatCount(rows.length, 'row')} are in ${withAppendix ? 'the appendix' : `${id}.csv`}.</p>
    </div>`;
  return html`<section class="${newPage && 'new-page'}">
    <h2>${heading}</h2>
    ${blocks.map((block) => (isLongTable(block) ? pointer(block.table) : blockMarkup(block)))}
  </section>`;
}

export function reportPage(run: RunSummary, report: Report, withAppendix: boolean): string {
  const { kind, verdict, facts, sections, appendix = [] } = report;
  const allFacts = [
    ['Verdict', run.compliance && COMPLIANCE_WORDS[run.compliance].text],
    ['Not judged', report.isPartlyJudged && NOT_JUDGED],
    ['Scenario', run.name && run.scenario],
    ...facts,
    ['Run', `${run.id}, started ${run.startedAt.slice(0, 16).replace('T', ' ')} UTC`],
    ['State', run.state === 'finished' ? '' : `${RUN_STATE_NAMES[run.state]}: the figures cover only what was done`],
    ['Notes', run.notes],
  ].filter(([, value]) => value);
  const appended = withAppendix
    ? [...tableBlocks(appendix), ...sections.flatMap(({ blocks }) => blocks.filter(isLongTable))]
    : [];
  return wholePage(
    run,
    kind,
    html`<div class="verdict ${run.compliance}">${verdict.map((sentence) => html`<p>${sentence}</p>`)}</div>
      <dl>
        ${allFacts.map(
          ([name, value]) =>
            html`<dt>${name}</dt>
              <dd>${value}</dd>`,
        )}
      </dl>
      ${sections.filter(({ blocks }) => blocks.length > 0).map((section) => sectionMarkup(section, withAppendix))}
      <section class="whole">
        <h2>Limits of the model</h2>
        <ul>
          ${MODEL_LIMITS.map((limit) => html`<li>${limit}</li>`)}
        </ul>
      </section>
      ${
        appended.length > 0 &&
        html`<section class="appendix">
          <h2>Appendix</h2>
          ${appended.map(blockMarkup)}
        </section>`
      }`,
  );
}
