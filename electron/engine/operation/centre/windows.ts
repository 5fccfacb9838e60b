import { GRID_M, SHORTEST_M } from '../../control/targeted/windows.ts';
import { limitFor, overlaps, type Limit, type Span } from '../limit.ts';
import { openFromM, type Latitude, type Situation } from './situation.ts';

/** Makes the windows that one train can still be given. */
export class WindowMaker {
  readonly latitude: Latitude;
  readonly openFromM: number;
  private readonly situation: Situation;
  private readonly referenceV: number;

  /** Over a link that carries amperes, a window gives its cap at `referenceV`. */
  constructor(situation: Situation, latitude: Latitude, referenceV: number) {
    this.situation = situation;
    this.latitude = latitude;
    this.referenceV = referenceV;
    this.openFromM = openFromM(latitude, situation.traffic.timeS);
  }

  /** The parts of a span that leave notice, that the operator has not decided, and that are not limited as much already. */
  free({ fromM, toM }: Span, cap: number): Span[] {
    const { motion, barred } = this.latitude;
    const { startM, endM } = motion.course.journey;
    const taken = [...barred, ...motion.limits.filter((held) => held.cap <= cap)];
    const whole = { fromM: Math.max(fromM, this.openFromM, startM), toM: Math.min(toM, endM) };
    return taken.reduce(
      (parts, hole) => parts.flatMap((part) => cut(part, hole)),
      whole.fromM < whole.toM ? [whole] : [],
    );
  }

  limit(span: Span, cap: number): Limit {
    return limitFor(this.latitude.motion.stock, span, cap, this.situation.limitUnit, this.referenceV);
  }

  /** The earlier plan's own object for a window that is the same, so that its reason need not be found again. */
  unchanged(earlier: readonly Limit[] | undefined, limit: Limit): Limit {
    return (
      earlier?.find(({ fromM, toM, cap }) => fromM === limit.fromM && toM === limit.toM && cap === limit.cap) ?? limit
    );
  }

  /** The window on the grid, and long enough, that covers most of a span. */
  fit(wanted: Span, cap: number): Limit | undefined {
    const fromM = Math.floor(wanted.fromM / GRID_M) * GRID_M;
    const toM = Math.max(Math.ceil(wanted.toM / GRID_M) * GRID_M, fromM + GRID_M);
    const coveredM = (room: Span): number => Math.min(toM, room.toM) - Math.max(fromM, room.fromM);
    const [room] = this.free({ fromM: -Infinity, toM: Infinity }, cap)
      .map((part) => ({ fromM: Math.floor(part.fromM / GRID_M) * GRID_M, toM: Math.floor(part.toM / GRID_M) * GRID_M }))
      .filter((part) => part.toM - part.fromM >= SHORTEST_M && coveredM(part) > 0)
      .sort((a, b) => coveredM(b) - coveredM(a));
    if (!room) return undefined;
    const endM = Math.min(room.toM, Math.max(toM, Math.max(fromM, room.fromM) + SHORTEST_M));
    return this.limit({ fromM: Math.min(Math.max(fromM, room.fromM), endM - SHORTEST_M), toM: endM }, cap);
  }

  /** Lays a window over the planned ones. It takes in those of its own cap that it touches, and leftovers too short to keep. */
  overlay(planned: readonly Limit[], added: Limit): Limit[] {
    const span: Span = { fromM: added.fromM, toM: added.toM };
    const kept = planned.flatMap((limit) => {
      if (limit.toM < added.fromM || limit.fromM > added.toM) return [limit];
      return cut(limit, added).flatMap((part) => {
        if (limit.cap !== added.cap && part.toM - part.fromM >= SHORTEST_M) return this.limit(part, limit.cap);
        span.fromM = Math.min(span.fromM, part.fromM);
        span.toM = Math.max(span.toM, part.toM);
        return [];
      });
    });
    return [...kept, this.limit(span, added.cap)].sort((a, b) => a.fromM - b.fromM);
  }
}

function cut(span: Span, hole: Span): Span[] {
  if (!overlaps(span, hole)) return [span];
  return [
    { fromM: span.fromM, toM: hole.fromM },
    { fromM: hole.toM, toM: span.toM },
  ].filter(({ fromM, toM }) => fromM < toM);
}
