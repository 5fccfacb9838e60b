import { LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { HEAT_MARKS, heatShade, type HeatCell } from '../../../shared/charts/heat-map.ts';
import { dashArray } from '../../../shared/charts/palette.ts';
import { chartTheme } from '../../../shared/charts/theme.ts';
import { cellText, pageColumns, type Column, type Table } from '../../../shared/tables/table.ts';
import { formatNumber } from '../../../shared/wording/quantities.ts';
import { corridorDiagram } from './corridor-diagram.ts';
import { html, Markup } from './markup.ts';
import { PRINT_PALETTE, type Block, type Chart, type HeatBlock } from './report.ts';
import { PRINT_FONT } from './style.ts';

use([LineChart, ScatterChart, GridComponent, MarkAreaComponent, MarkLineComponent, SVGRenderer]);

const CHART_SIZE = { width: 760, height: 230 };
const MAX_PRINTED_ROWS = 1000;
/** A table up to this long is kept on one sheet. */
const SHORT_TABLE_ROWS = 15;

function tableBlock(table: Table): Markup {
  const columns = pageColumns(table);
  const align = (column: Column): string => (column.decimals === undefined ? '' : 'number');
  const heading = (column: Column): Markup =>
    html`<th scope="col" class="${align(column)}">
      ${column.title}${column.unit && html`<small>${column.unit}</small>`}
    </th>`;
  const cell = (column: Column, row: unknown): Markup =>
    html`<td class="${align(column)}${column.breach?.(row) && ' breach'}">${cellText(column, row)}</td>`;
  const rows = table.rows.slice(0, MAX_PRINTED_ROWS).map(
    (row) =>
      html`<tr>
        ${columns.map((column) => cell(column, row))}
      </tr>`,
  );
  const omitted = table.rows.length - rows.length;
  return html`<div class="${rows.length <= SHORT_TABLE_ROWS && 'whole'}">
    <h3>${table.title}</h3>
    <table>
      <thead>
        <tr>
          ${columns.map(heading)}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
    ${omitted > 0 && html`<p class="note">${formatNumber(omitted)} more rows are in ${table.id}.csv.</p>`}
    ${table.note && html`<p class="note">${table.note}</p>`}
  </div>`;
}

function chartBlock({ title, option, legend = [] }: Chart): Markup {
  const chart = init(null, chartTheme(PRINT_PALETTE, PRINT_FONT), { renderer: 'svg', ssr: true, ...CHART_SIZE });
  chart.setOption(option);
  const svg = new Markup(chart.renderToSVGString({ useViewBox: true }));
  chart.dispose();
  const keys = legend.map(
    ({ name, style }) =>
      html`<span
        ><svg width="26" height="8" aria-hidden="true">
          <path
            d="M0 4h26"
            stroke="${style.color}"
            stroke-width="${style.width}"
            stroke-dasharray="${dashArray(style)}"
          /></svg
        >${name}</span
      >`,
  );
  return html`<div class="whole">
    <h3>${title}</h3>
    <div class="chart" role="img" aria-label="${title}">${svg}</div>
    <p class="key">${keys}</p>
  </div>`;
}

function heatMapBlock({ title, corner, heatMap, columns: across }: HeatBlock): Markup {
  const { columns, rows, meanings, note } = heatMap;
  const cell = (heat: HeatCell | null): Markup =>
    heat ? html`<td class="is-${heat.level}" style="--shade: ${heatShade(heat)}">${heat.text}</td>` : html`<td></td>`;
  const parts: Markup[] = [];
  for (let from = 0; from < columns.length; from += across) {
    const part = <Item>(items: Item[]): Item[] => items.slice(from, from + across);
    const headings = part(columns).map((column) => html`<th scope="col">${column}</th>`);
    const body = rows.map(
      ({ label, cells }) =>
        html`<tr>
          <th scope="row">${label || 'All'}</th>
          ${part(cells).map(cell)}
        </tr>`,
    );
    parts.push(
      html`<table class="heat">
        <thead>
          <tr>
            <th scope="col" class="corner" style="width: ${across > 20 ? 170 : 96}px">${corner}</th>
            ${headings}
          </tr>
        </thead>
        <tbody>
          ${body}
        </tbody>
      </table>`,
    );
  }
  const keys = (Object.keys(meanings) as HeatCell['level'][]).map(
    (level) => html`<span><i class="is-${level}">${HEAT_MARKS[level]}</i>${meanings[level]}</span>`,
  );
  return html`<div class="whole">
    <h3>${title}</h3>
    ${parts}
    <p class="key">${keys}${note}</p>
  </div>`;
}

export function blockMarkup(block: Block): Markup {
  if ('table' in block) return tableBlock(block.table);
  if ('text' in block) return html`${block.text && html`<p>${block.text}</p>`}`;
  if ('diagram' in block) return corridorDiagram(block.diagram);
  return 'chart' in block ? chartBlock(block.chart) : heatMapBlock(block);
}
