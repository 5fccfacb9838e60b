import { clamp } from '../../../shared/numbers.ts';
import type { Supply } from '../../../shared/scenario/schema.ts';
import type { Scale } from './types.ts';
import { toX } from './viewport.ts';

interface VoltageAxis {
  lowestKv: number;
  highestKv: number;
  top: number;
  bottom: number;
}

/** Fixed by the limits, not by the data, so that the same height always means the same voltage. */
export function voltageAxis(limits: Supply['limits'], top: number, bottom: number): VoltageAxis {
  return { lowestKv: (limits.cutOffKv + limits.minKv) / 2, highestKv: limits.maxKv, top, bottom };
}

export function toY(axis: VoltageAxis, kv: number): number {
  const share = clamp((kv - axis.lowestKv) / (axis.highestKv - axis.lowestKv), 0, 1);
  return axis.bottom - share * (axis.bottom - axis.top);
}

/** The line through the points in view and one beyond each edge. It lifts at a break and where the line is dead. */
export function profilePath(km: number[], voltageKv: number[], scale: Scale, axis: VoltageAxis): string {
  let path = '';
  let drawing = false;
  for (let index = 0; index < km.length; index++) {
    const hidden = km[index + 1] < scale.fromKm || km[index - 1] > scale.toKm;
    if (hidden || !(voltageKv[index] > 0)) {
      drawing = false;
      continue;
    }
    const joined = drawing && km[index] !== km[index - 1];
    path += `${joined ? 'L' : 'M'}${toX(scale, km[index]).toFixed(1)} ${toY(axis, voltageKv[index]).toFixed(1)}`;
    drawing = true;
  }
  return path;
}
