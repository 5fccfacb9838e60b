import { clamp } from '../../../shared/numbers.ts';
import type { Band } from '../../../shared/results/plan.ts';
import type { Scale } from './types.ts';

const NARROWEST_KM = 1;

export function toX(scale: Scale, km: number): number {
  return scale.left + ((km - scale.fromKm) / (scale.toKm - scale.fromKm)) * (scale.right - scale.left);
}

export function toKm(scale: Scale, x: number): number {
  return scale.fromKm + ((x - scale.left) / (scale.right - scale.left)) * (scale.toKm - scale.fromKm);
}

export function inView(view: Band, km: number): boolean {
  // Panning to an end of the route leaves rounding error, which must not hide what stands there.
  return km >= view.fromKm - 1e-6 && km <= view.toKm + 1e-6;
}

/** The pixels of a stretch that are in view; null if none is. */
export function visibleSpan(scale: Scale, band: Band): { left: number; right: number } | null {
  if (band.toKm <= scale.fromKm || band.fromKm >= scale.toKm) return null;
  return { left: Math.max(scale.left, toX(scale, band.fromKm)), right: Math.min(scale.right, toX(scale, band.toKm)) };
}

function within(fromKm: number, spanKm: number, lengthKm: number): Band {
  const start = clamp(fromKm, 0, Math.max(0, lengthKm - spanKm));
  return { fromKm: start, toKm: Math.min(lengthKm, start + spanKm) };
}

export function pan(view: Band, byKm: number, lengthKm: number): Band {
  return within(view.fromKm + byKm, view.toKm - view.fromKm, lengthKm);
}

/** A factor above 1 zooms in. `aboutKm` stays under the pointer. */
export function zoom(view: Band, factor: number, aboutKm: number, lengthKm: number): Band {
  const spanKm = view.toKm - view.fromKm;
  const newSpanKm = clamp(spanKm / factor, Math.min(NARROWEST_KM, lengthKm), lengthKm);
  return within(aboutKm - ((aboutKm - view.fromKm) / spanKm) * newSpanKm, newSpanKm, lengthKm);
}

/** The same view if `km` is in it; otherwise one of the same width around `km`. */
export function reveal(view: Band, km: number, lengthKm: number): Band {
  return inView(view, km) ? view : pan(view, km - (view.fromKm + view.toKm) / 2, lengthKm);
}
