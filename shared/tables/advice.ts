import type { Advisory, Dip } from '../results/plan.ts';
import { csvOnly, type Column } from './table.ts';

/** An advisory and its reason as figures, for a CSV file. People read them as sentences. */
export const ADVISORY_FIGURES: Column<Advisory>[] = [
  csvOnly('cap', ({ cap }) => cap),
  csvOnly('fromKm', ({ fromKm }) => fromKm),
  csvOnly('toKm', ({ toKm }) => toKm),
  csvOnly('dipAtS', ({ reason }) => reason?.dip.atS ?? null),
  csvOnly('dipKm', ({ reason }) => reason?.dip.km ?? null),
  csvOnly('dipMinKv', ({ reason }) => reason?.dip.minKv ?? null),
  csvOnly('share', ({ reason }) => reason?.share ?? null),
];

export const DIP_FIGURES: Column<Dip>[] = (['fromS', 'toS', 'atS', 'minKv', 'train', 'km'] as const).map((key) =>
  csvOnly(key, (dip) => dip[key]),
);
