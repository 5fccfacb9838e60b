/** What moves: trains and their advisories. */
import { clamp, round } from '../../../shared/numbers.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';
import { formatNumber, formatPercent } from '../../../shared/wording/quantities.ts';
import { LABEL_GAP, LabelRows, shorten, spread, textWidth } from './labels.ts';
import { FIRST_LANE_OFFSET, LANE_HEIGHT, type Rows } from './rows.ts';
import type { MapAdvisory, MapTrain, PlacedText, Scale } from './types.ts';
import { inView, toX, visibleSpan } from './viewport.ts';

export const HEADCODE_PX = 13;
const BOX_HALF_HEIGHT = 10;
const NOSE = 8;
const BOX_GAP = 3;
/** A box may hang this far past the end of the line. */
const OVERHANG = 14;

export type VoltageLevel = 'normal' | 'marginal' | 'low';

export function voltageLevel(kv: number | null | undefined, limits: Supply['limits']): VoltageLevel {
  if (kv === null || kv === undefined || kv >= limits.derateBelowKv) return 'normal';
  return kv < limits.minKv ? 'low' : 'marginal';
}

/** One decimal, but two where rounding would make a voltage below the limit read as the limit itself. */
export function kvFigure(kv: number | null | undefined, limits: Supply['limits']): string {
  const misleads = typeof kv === 'number' && kv < limits.minKv && round(kv, 1) >= limits.minKv;
  return misleads ? formatNumber(Math.floor(kv * 100) / 100, 2) : formatNumber(kv, 1);
}

export interface PlacedTrain {
  train: MapTrain;
  level: VoltageLevel;
  direction: number;
  /** Where the train is. Its box is centred on `boxX`, which differs when neighbours push it aside. */
  x: number;
  y: number;
  boxX: number;
  width: number;
  /** Empty where the track has no room for one more box: the train is then a bare arrowhead. */
  text: string;
}

export function formatAge(ageS: number): string {
  return ageS < 100 ? `${Math.round(ageS)}s` : `${Math.round(ageS / 60)}min`;
}

function boxText(train: MapTrain, level: VoltageLevel): string {
  const mark = { normal: '', marginal: '▽', low: '▼' }[level];
  const doubt = train.expected ? ' ?' : train.staleS ? ` ${formatAge(train.staleS)}` : '';
  return mark + shorten(train.label, 8) + doubt;
}

export function layoutTrains(
  trains: MapTrain[],
  rows: Rows,
  scale: Scale,
  limits: Supply['limits'],
  selected: string | null,
): PlacedTrain[] {
  const left = scale.left - OVERHANG;
  const right = scale.right + OVERHANG;
  const importance = ({ train, level }: PlacedTrain): number =>
    (train.id === selected ? 8 : 0) + (level === 'low' ? 4 : 0) + (train.advised ? 2 : 0) + (train.staleS ? 1 : 0);

  return rows.tracks.flatMap((track) => {
    const placed = trains
      .filter((train) => train.track === track.id && inView(scale, train.km))
      .map((train): PlacedTrain => {
        const level = voltageLevel(train.voltageKv, limits);
        const text = boxText(train, level);
        const x = toX(scale, train.km);
        const width = Math.max(36, textWidth(text, HEADCODE_PX)) + 10 + NOSE;
        return {
          train,
          level,
          direction: train.direction || track.direction || 1,
          x,
          y: track.y,
          boxX: x,
          width,
          text,
        };
      })
      .sort((a, b) => a.x - b.x || a.train.id.localeCompare(b.train.id));

    let room = right - left;
    for (const box of placed.toSorted((a, b) => importance(b) - importance(a))) {
      room -= box.width + BOX_GAP;
      if (room < 0) Object.assign(box, { text: '', width: NOSE });
    }
    const boxed = placed.filter(({ text }) => text);
    const wishes = boxed.map(({ x, width }) => ({ x, width: width + BOX_GAP }));
    spread(wishes, left, right).forEach((boxX, index) => (boxed[index].boxX = boxX));
    return [...placed.filter(({ text }) => !text), ...boxed];
  });
}

/** A box about the origin, with its nose in the direction of travel. */
export function boxOutline(width: number, direction: number): string {
  const tail = (-width / 2) * direction;
  const shoulder = (width / 2 - NOSE) * direction;
  return `M${tail} ${-BOX_HALF_HEIGHT}H${shoulder}L${-tail} 0L${shoulder} ${BOX_HALF_HEIGHT}H${tail}Z`;
}

export interface PlacedBracket {
  key: string;
  /** More than one where trains on a track share the same advice, as under a blanket limit. */
  advisories: MapAdvisory[];
  pending: boolean;
  selected: boolean;
  left: number;
  right: number;
  y: number;
  path: string;
  /** Null where there is no room for it. */
  label: PlacedText | null;
}

/** To its driver, a limit that was later extended is one limit. */
function joinAdjoining(advisories: MapAdvisory[]): MapAdvisory[] {
  const joined: MapAdvisory[] = [];
  for (const advisory of advisories.toSorted((a, b) => a.fromKm - b.fromKm)) {
    const { train, cap, pending, fromKm, toKm } = advisory;
    const before = joined.find(
      (other) =>
        other.train === train && other.cap === cap && other.pending === pending && Math.abs(other.toKm - fromKm) < 1e-6,
    );
    if (before) before.toKm = toKm;
    else joined.push({ ...advisory });
  }
  return joined;
}

interface Extent {
  left: number;
  right: number;
}

/** The room that a bracket and its label take in a lane. */
interface Claim extends Extent {
  bracket: Extent;
}

const touch = (a: Extent, b: Extent, gap = LABEL_GAP): boolean => a.left < b.right + gap && b.left < a.right + gap;

/**
 * Takes the first lane that is clear, or else the least crowded. A short bracket has its label on either side of it.
 * A label that `hides` a bracket placed before its own would be read as that one's.
 */
function claimLane(
  lanes: Claim[][],
  neighbours: Extent[],
  span: Extent,
  labelWidth: number,
  scale: Scale,
): { lane: number; labelX: number; hides: boolean } {
  const half = labelWidth / 2;
  const beside = [span.right + half + 6, span.left - half - 6].filter(
    (x) => x - half >= scale.left && x + half <= scale.right,
  );
  const fitsInside = span.right - span.left >= labelWidth + 20;
  const middle = clamp((span.left + span.right) / 2, scale.left + half, scale.right - half);
  const places = fitsInside || beside.length === 0 ? [middle] : beside;
  const [best] = lanes
    .flatMap((taken, lane) =>
      places.map((labelX) => {
        const label = { left: labelX - half, right: labelX + half };
        const room = { left: Math.min(span.left, label.left), right: Math.max(span.right, label.right) };
        return {
          lane,
          labelX,
          ...room,
          bracket: span,
          hides: taken.some(({ bracket }) => touch(bracket, label)),
          clashes: taken.filter((other) => touch(other, room)).length,
          // A neighbour needs room for a label of its own.
          inTheWayOf:
            neighbours.filter((other) => touch(other, room)).length +
            neighbours.filter((other) => touch(other, room, labelWidth)).length,
        };
      }),
    )
    .sort(
      (a, b) =>
        a.clashes - b.clashes || Number(a.hides) - Number(b.hides) || a.lane - b.lane || a.inTheWayOf - b.inTheWayOf,
    );
  lanes[best.lane].push(best);
  return best;
}

export function layoutBrackets(
  advisories: MapAdvisory[],
  rows: Rows,
  scale: Scale,
  selected: string | null,
): PlacedBracket[] {
  const isSelected = (group: MapAdvisory[]): boolean => group.some(({ train }) => train === selected);
  const isPending = (group: MapAdvisory[]): boolean => group.every(({ pending }) => pending);

  return rows.tracks.flatMap((track) => {
    const groups = Map.groupBy(
      joinAdjoining(advisories.filter((advisory) => advisory.track === track.id)),
      ({ fromKm, toKm, cap }) => `${track.id} ${fromKm} ${toKm} ${cap}`,
    );
    const spans = [...groups.values()].flatMap(([first]) => visibleSpan(scale, first) ?? []);
    const labels = new LabelRows(scale.left, scale.right);
    const lanes = Array.from({ length: rows.lanes }, (): Claim[] => []);
    const importance = (group: MapAdvisory[]): number => (isSelected(group) ? 2 : 0) + (isPending(group) ? 0 : 1);

    return [...groups]
      .sort(([, a], [, b]) => importance(b) - importance(a))
      .flatMap(([key, group]): PlacedBracket[] => {
        const [first] = group;
        const span = visibleSpan(scale, first);
        if (!span) return [];
        const who = group.length > 1 ? `${group.length} trains` : shorten(first.label, 8);
        const text = `${who} ${formatPercent(first.cap)}`;

        const { lane, labelX, hides } = claimLane(lanes, spans, span, textWidth(text), scale);
        const y = track.y + FIRST_LANE_OFFSET + lane * LANE_HEIGHT;
        const start = inView(scale, first.fromKm) ? `M${span.left} ${y - 7}V${y}` : `M${span.left} ${y}`;
        const end = inView(scale, first.toKm) ? `V${y - 7}` : '';
        return [
          {
            key,
            advisories: group,
            pending: isPending(group),
            selected: isSelected(group),
            ...span,
            y,
            path: `${start}H${span.right}${end}`,
            label: hides ? null : labels.place(text, labelX, [lane]),
          },
        ];
      });
  });
}
