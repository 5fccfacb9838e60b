/**
 * Consecutive frames in the form in which they are logged and exported. The first is whole; each later one leaves out
 * the keys that have not changed. The voltage profile is nearly straight between trains, so it is kept as its bends.
 */
import type { Frame } from './frame.ts';

export type FramePatch = Partial<Omit<Frame, 'profile'>> & {
  profileKm?: number[];
  /** Second differences along the line, in units of 10 V. */
  profileBends: number[];
};

export function toPatches(frames: readonly Frame[]): FramePatch[] {
  return frames.map(({ profile, ...frame }, index) => {
    const before: Frame | undefined = frames[index - 1];
    const patch: Record<string, unknown> = {};
    for (const key of Object.keys(frame) as (keyof typeof frame)[])
      if (frame[key] !== before?.[key]) patch[key] = frame[key];
    if (profile.km !== before?.profile.km) patch.profileKm = profile.km;
    const tens = profile.voltageKv.map((kv) => Math.round(kv * 100));
    return { ...patch, profileBends: tens.map((value, at) => value - 2 * (tens[at - 1] ?? 0) + (tens[at - 2] ?? 0)) };
  });
}

export function fromPatches(patches: readonly FramePatch[]): Frame[] {
  let frame = { profile: {} } as Frame;
  return patches.map(({ profileKm = frame.profile.km, profileBends, ...changed }) => {
    let slope = 0;
    let tens = 0;
    const voltageKv = profileBends.map((bend) => (tens += slope += bend) / 100);
    return (frame = { ...frame, ...changed, profile: { km: profileKm, voltageKv } });
  });
}

/** The corridor's lowest voltage; null where no train runs, and where it is only an estimate. */
export function lowestKv({ sections, sight }: Frame): number | null {
  const kv = Math.min(...sections.map(({ now }) => (now && (now.measured || !sight?.blind) ? now.kv : Infinity)));
  return kv < Infinity ? kv : null;
}
