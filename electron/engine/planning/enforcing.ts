/**
 * The criteria of `control.enforce` judge stretches of time, while a search judges ticks. So where a plan fails one,
 * some ticks are pinned: a long low spell must be broken at its highest points, and an overloaded feeder must have its
 * peaks shaved to a level that brings its RMS within the rating.
 */
import { shortRatingOfMva } from '../../../shared/scenario/feeding.ts';
import { DEFAULT_LOW_SPELL_S } from '../../../shared/scenario/schema.ts';
import { feederLoads } from '../supply/line-state.ts';
import { lowestTick, spellsBelow, type Timeline } from './timeline.ts';

/** A spell is broken no sooner than this share of its limit after it began, so that breaks are few. */
const EARLIEST_BREAK = 0.4;
/** Peaks are shaved to this share of the rating. Ticks this close to that level are pinned too, as they may rise. */
const RATING_SHARE = 0.98;
const NEAR_SHARE = 0.85;

/** What one tick must keep, as expected: a voltage, and for each feeder in service a load. */
export interface Pin {
  leastV: number;
  mostVa: number[];
}

/** Empty if the runs keep every enforced criterion. `lowestV` is the timeline's expected voltage, if the caller has it. */
export function findPins(timeline: Timeline, lowestV?: Float64Array): Map<number, Pin> {
  const { control, flow } = timeline.problem;
  const { enforce = [] } = control;
  const pins = new Map<number, Pin>();
  const pinAt = (tick: number): Pin => {
    if (!pins.has(tick)) pins.set(tick, { leastV: 0, mostVa: flow.network.chain.sources.map(() => Infinity) });
    return pins.get(tick) as Pin;
  };
  if (enforce.includes('lowSpell'))
    breakSpells(timeline, lowestV ?? timeline.scan(flow, 'expected', flow.network.limits.minV), pinAt);
  if (enforce.includes('feederLoad') || enforce.includes('feederPeak')) shavePeaks(timeline, pinAt);
  return pins;
}

function breakSpells({ problem, first }: Timeline, lowestV: Float64Array, pinAt: (tick: number) => Pin): void {
  const { scenario, flow, stepS, past, lowSpellMargin } = problem;
  const levelV = flow.network.limits.derateBelowV + lowSpellMargin.v;
  const longest = Math.max(
    1,
    Math.floor(((scenario.supply.limits.lowSpellS ?? DEFAULT_LOW_SPELL_S) - lowSpellMargin.s) / stepS),
  );
  const negatedV = lowestV.map((voltageV) => -voltageV);
  for (const spell of spellsBelow(lowestV, first, levelV)) {
    let start = spell.first - (spell.first === first ? Math.round(past.lowS / stepS) : 0);
    while (spell.last - start + 1 > longest) {
      const from = Math.max(
        first,
        Math.ceil(problem.searched.fromS / stepS),
        start + Math.floor(EARLIEST_BREAK * longest),
      );
      if (from > spell.last) break;
      const highest = lowestTick(negatedV, first, { first: from, last: Math.max(from, start + longest) });
      pinAt(highest).leastV = levelV + 1;
      start = highest + 1;
    }
  }
}

function shavePeaks(timeline: Timeline, pinAt: (tick: number) => Pin): void {
  const { flow, stepS, past, control } = timeline.problem;
  const { sources } = flow.network.chain;
  const loadsVa = sources.map(({ feeder }) => [...(past.feederVa.get(feeder.id) ?? [])]);
  for (let tick = timeline.first; tick <= timeline.last; tick++) {
    timeline.load(flow, tick);
    flow.solve();
    feederLoads(flow).forEach(({ apparentVa }, source) => loadsVa[source].push(apparentVa));
  }
  sources.forEach(({ feeder }, source) => {
    const ratings = [
      { id: 'feederLoad', periodS: 1800, mva: feeder.ratingMva },
      { id: 'feederPeak', periodS: 60, mva: shortRatingOfMva(feeder) },
    ] as const;
    const series = loadsVa[source];
    const now = series.length - timeline.length;
    for (const { id, periodS, mva } of ratings) {
      if (!mva || !control.enforce?.includes(id)) continue;
      const width = Math.round(periodS / stepS);
      const shaved = [...series];
      for (let end = 0, squares = 0; end < shaved.length; end++) {
        squares += shaved[end] ** 2 - (shaved[end - width] ?? 0) ** 2;
        if (end < now || squares <= width * (mva * 1e6) ** 2) continue;
        const start = Math.max(now, end - width + 1);
        const open = shaved.slice(start, end + 1);
        const levelVa = shavingLevel(open, squares - width * (RATING_SHARE * mva * 1e6) ** 2);
        open.forEach((loadVa, index) => {
          if (loadVa < NEAR_SHARE * levelVa) return;
          const { mostVa } = pinAt(timeline.first + start - now + index);
          mostVa[source] = Math.min(mostVa[source], levelVa);
          shaved[start + index] = Math.min(loadVa, levelVa);
          squares += shaved[start + index] ** 2 - loadVa ** 2;
        });
      }
    }
  });
}

/** The level to which values must be cut for the sum of their squares to fall by `excess`; 0 if none will do. */
function shavingLevel(values: number[], excess: number): number {
  const sorted = values.toSorted((a, b) => b - a);
  for (let count = 1, squares = 0; count <= sorted.length; count++) {
    squares += sorted[count - 1] ** 2;
    const level = Math.sqrt(Math.max(0, squares - excess) / count);
    if (level >= (sorted[count] ?? 0)) return level;
  }
  return 0;
}
