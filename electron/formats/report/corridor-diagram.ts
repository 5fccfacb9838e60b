/** The corridor as a line with its stations and supply, and a plan's advice as bars beneath it. */
import { clamp } from '../../../shared/numbers.ts';
import type { Advisory, Band } from '../../../shared/results/plan.ts';
import { trainName } from '../../../shared/wording/advice.ts';
import { formatCount, formatLocation, formatPercent } from '../../../shared/wording/quantities.ts';
import { html, type Markup } from './markup.ts';
import { PRINT_PALETTE as colours, type Diagram } from './report.ts';

const WIDTH = 760;
const EDGE = 30;
const LINE_Y = 50;
const FIRST_BAR_Y = 92;
const ROW_HEIGHT = 16;
const LETTER_WIDTH = 5.8;
/** With more bars than this, each level of power has one row. */
const MOST_ROWS = 8;

interface Label {
  text: string;
  /** In a second, quieter line. */
  detail?: string;
  x: number;
}

/** Those that fit in one row, the earlier first. */
function labels(wanted: Label[], y: number, fill: string): Markup[] {
  const taken: { from: number; to: number }[] = [];
  return wanted.flatMap(({ text, detail = '', x }) => {
    const half = (Math.max(text.length, detail.length) * LETTER_WIDTH) / 2;
    const middle = clamp(x, half, WIDTH - half);
    if (taken.some(({ from, to }) => middle - half < to && from < middle + half)) return [];
    taken.push({ from: middle - half - 6, to: middle + half + 6 });
    return [text, detail].map(
      (line, row) =>
        html`<text x="${middle}" y="${y + 13 * row}" text-anchor="middle" fill="${row ? colours.textMuted : fill}"
          >${line}</text
        >`,
    );
  });
}

function adviceRows({ scenario, advisories }: Diagram): { text: string; bars: Band[] }[] {
  const alike = Map.groupBy(advisories, ({ fromKm, toKm, cap }) => `${fromKm} ${toKm} ${cap}`);
  const groups =
    alike.size <= MOST_ROWS
      ? alike
      : Map.groupBy(
          advisories.toSorted((a, b) => b.cap - a.cap),
          ({ cap }) => cap,
        );
  return Array.from(groups.values(), (bars: Advisory[]) => {
    const trains = [...new Set(bars.map(({ train }) => train))];
    const who =
      trains.length > 2 ? formatCount(trains.length, 'train') : trains.map((id) => trainName(scenario, id)).join(', ');
    return { text: `${who}: ${formatPercent(bars[0].cap)}`, bars };
  });
}

export function corridorDiagram(diagram: Diagram): Markup {
  const { title, scenario, feeding, weak, unit } = diagram;
  const { route, supply } = scenario;
  const x = (km: number): number =>
    Math.round(EDGE + ((WIDTH - 2 * EDGE) * Math.min(km, route.lengthKm)) / route.lengthKm);
  const rows = adviceRows(diagram);
  const height = FIRST_BAR_Y + rows.length * ROW_HEIGHT;
  const byKm = route.stations.toSorted((a, b) => a.km - b.km);
  const stations = [...byKm.slice(-1), ...byKm.slice(0, -1)];
  const isOut = (id: string): boolean => feeding.outOfService.includes(id);
  const box = ({ fromKm, toKm }: Band, y: number, tall: number, fill: string): Markup =>
    html`<rect
      x="${x(fromKm)}"
      y="${y}"
      width="${Math.max(2, x(toKm) - x(fromKm))}"
      height="${tall}"
      fill="${fill}"
    />`;
  const stroke = (path: string, colour: string, width: number, dashed = false, fill = 'none'): Markup =>
    html`<path
      d="${path}"
      stroke="${colour}"
      stroke-width="${width}"
      stroke-dasharray="${dashed ? '2 2' : 'none'}"
      fill="${fill}"
    />`;

  const advice = rows.map(({ text, bars }, row) => {
    const y = FIRST_BAR_Y + row * ROW_HEIGHT;
    const [left, right] = [
      x(Math.min(...bars.map(({ fromKm }) => fromKm))),
      x(Math.max(...bars.map(({ toKm }) => toKm))),
    ];
    const room = text.length * LETTER_WIDTH + 6;
    const [textX, anchor] =
      left > room ? [left - 5, 'end'] : WIDTH - right > room ? [right + 5, 'start'] : [left + 4, 'start'];
    return html`${bars.map((bar) => box(bar, y, 11, colours.amberFill))}<text
        x="${textX}"
        y="${y + 9}"
        text-anchor="${anchor}"
        >${text}</text
      >`;
  });
  const equipment = [
    ...supply.feeders.map(({ id, km }) => ({ text: isOut(id) ? `${id} (out)` : id, x: x(km) })),
    ...supply.neutralSections.map(({ id, km }) => ({
      text: feeding.bridged.includes(id) ? `${id} (bridged)` : id,
      x: x(km),
    })),
  ];
  const parts = [
    weak.map((stretch) => box(stretch, 18, height - 18, colours.redSoft)),
    stroke(`M${EDGE} ${LINE_Y}H${WIDTH - EDGE}`, colours.track, 3),
    supply.feeders.map(({ id, km }) =>
      stroke(
        `M${x(km) - 6} 19h12v12h-12zm6 12V${LINE_Y}`,
        colours.text,
        1.25,
        isOut(id),
        isOut(id) ? 'none' : colours.text,
      ),
    ),
    supply.neutralSections.map(({ id, km }) =>
      stroke(`M${x(km) - 2} 40v20m4 0v-20`, colours.text, 1.25, feeding.bridged.includes(id)),
    ),
    stations.map(
      ({ km }) => html`<circle cx="${x(km)}" cy="${LINE_Y}" r="3.5" fill="white" stroke="${colours.text}" />`,
    ),
    labels(equipment, 12, colours.textMuted),
    labels(
      stations.map(({ id, name, km }) => ({ text: name ?? id, detail: formatLocation(km, unit), x: x(km) })),
      70,
      colours.text,
    ),
    advice,
  ];
  return html`<div class="whole">
    <h3>${title}</h3>
    <div class="chart" role="img" aria-label="${title}">
      <svg viewBox="0 0 ${WIDTH} ${height}" font-size="11">${parts}</svg>
    </div>
    <p class="key">
      ${rows.length > 0 && html`<span><i style="background: ${colours.amberFill}"></i>Power limited to this share</span>`}
      ${weak.length > 0 && html`<span><i style="background: ${colours.redSoft}"></i>Below ${supply.limits.minKv} kV without advice</span>`}
    </p>
  </div>`;
}
