/** Describes dips: when, where, how low, and who causes them. */
import { round, sum } from '../../../shared/numbers.ts';
import type { Dip } from '../../../shared/results/plan.ts';
import { positionAtM } from '../running/trace.ts';
import type { LoadFlow } from '../supply/load-flow.ts';
import { toKv } from './score.ts';
import { lowestSecond, spellsBelow, type Spell, type Traffic } from './traffic.ts';

/** Spells this close together are one dip to a reader. */
export const DIP_GAP_S = 10;
const LEAST_SHARE = 0.005;

/** For each train of a solved flow: its fraction of the drop that drawing trains cause at the victim. */
export function dropShares(flow: LoadFlow, victim: number): number[] {
  const dropsV = flow.dropsV(victim).map((dropV) => Math.max(0, dropV));
  const totalV = sum(dropsV) || 1;
  return dropsV.map((dropV) => round(dropV / totalV, 3));
}

/** `flow` is only worked in. */
export function describeDipAt(traffic: Traffic, flow: LoadFlow, spell: Spell, atS: number): Dip {
  traffic.load(flow, atS);
  const lowestV = flow.solve();
  const victim = flow.lowestTrain();
  const idOf = (load: number): string => traffic.traces[traffic.loaded[load]].run.journey.train.id;
  return {
    ...spell,
    atS,
    minKv: toKv(lowestV) ?? 0,
    train: idOf(victim),
    km: round(positionAtM(traffic.traces[traffic.loaded[victim]], atS) / 1e3, 2),
    causes: dropShares(flow, victim)
      .map((share, load) => ({ train: idOf(load), share }))
      .filter(({ share }) => share >= LEAST_SHARE)
      .sort((a, b) => b.share - a.share),
  };
}

/** Every dip below a level, given the traffic's lowest voltage at each second. */
export function findDips(traffic: Traffic, flow: LoadFlow, lowestV: Float64Array, levelV: number): Dip[] {
  return spellsBelow(lowestV, traffic.firstS, levelV, DIP_GAP_S).map((spell) =>
    describeDipAt(traffic, flow, spell, lowestSecond(lowestV, traffic.firstS, spell)),
  );
}
