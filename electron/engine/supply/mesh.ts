/** Cuts the line into segments, and numbers the distinct voltages at each node between them. */
import { InputError } from '../../../shared/faults.ts';
import { inService, openNeutralSections } from '../../../shared/scenario/feeding.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import type { Feeding, Scenario } from '../../../shared/scenario/schema.ts';
import type { Bundle } from './line-constants.ts';

/** Short enough that lumping the rail leakage at the nodes costs less than a volt. */
const LONGEST_SEGMENT_M = 1000;

export interface MeshNode {
  positionM: number;
  /** How many distinct voltages the node has. */
  size: number;
  /** For each bundle, which of them it has on the lower-km side. */
  before: number[];
  /** The same on the higher-km side: the very same array, unless a neutral section breaks the line here. */
  after: number[];
}

/** Positions are kept to a decimetre, so that things meant to stand together share a node. */
export function nodePositionM(km: number): number {
  return Math.round(km * 1e4) / 10;
}

export function buildMesh(scenario: Scenario, feeding: Feeding, bundles: Bundle[]): MeshNode[] {
  const { route, supply } = scenario;
  const lengthM = nodePositionM(route.lengthKm);
  const positionsOf = (items: { km: number }[]): Set<number> => new Set(items.map(({ km }) => nodePositionM(km)));
  const ties = positionsOf(
    inService([...supply.feeders, ...supply.parallelingPosts, ...supply.autotransformers], feeding),
  );
  const breaks = positionsOf(openNeutralSections(scenario, feeding));
  breaks.delete(0);
  breaks.delete(lengthM);

  const bondEveryKm = supply.line.loopOhmPerKm ? undefined : supply.line.bondEveryKm;
  const bondCount = bondEveryKm ? Math.floor(route.lengthKm / bondEveryKm + 1e-9) + 1 : 0;
  checkSize(bondCount, route.tracks.length);
  const bonds = positionsOf(Array.from({ length: bondCount }, (_, bond) => ({ km: bond * (bondEveryKm ?? 0) })));

  const positionsM = subdivide([...new Set([0, lengthM, ...ties, ...breaks, ...bonds])].sort((a, b) => a - b));
  checkSize(positionsM.length, route.tracks.length);
  return positionsM.map((positionM) => ({
    positionM,
    ...numberVoltages(bundles, ties.has(positionM), bonds.has(positionM), breaks.has(positionM)),
  }));
}

function checkSize(nodeCount: number, trackCount: number): void {
  if (nodeCount * trackCount <= SCENARIO_LIMITS.meshPorts) return;
  throw new InputError({
    place: 'supply.line',
    path: ['supply', 'line'],
    cause:
      `${nodeCount} mesh nodes on ${trackCount} tracks pass the limit of ${SCENARIO_LIMITS.meshPorts} nodes times ` +
      'tracks; there is a node at every bond and at least every km, so space the bonds wider or split the route',
  });
}

function subdivide(positionsM: number[]): number[] {
  return positionsM.flatMap((toM, index) => {
    if (index === 0) return [toM];
    const spanM = toM - positionsM[index - 1];
    const parts = Math.ceil(spanM / LONGEST_SEGMENT_M - 1e-9);
    return Array.from({ length: parts }, (_, part) => toM - (spanM * (parts - 1 - part)) / parts);
  });
}

function numberVoltages(
  bundles: Bundle[],
  tied: boolean,
  bonded: boolean,
  broken: boolean,
): Omit<MeshNode, 'positionM'> {
  const numbers = new Map<string, number>();
  const side = (name: string): number[] =>
    bundles.map(({ role }, bundle) => {
      const returns = role === 'rail' || role === 'return';
      const group = returns ? (tied || bonded ? 'rails' : bundle) : `${name} ${tied ? role : bundle}`;
      const key = String(group);
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) ?? 0;
    });
  const before = side('before');
  const after = broken ? side('after') : before;
  return { size: numbers.size, before, after };
}
