import { expect } from 'vitest';

export const stillClock = { nowMs: () => 0 };

export const policiesById = ({ policies }) => Object.fromEntries(policies.map((policy) => [policy.id, policy]));

/** The rules that a targeted plan must keep. */
export function expectLegalPlan({ control, route }, { advisories, paths }) {
  for (const { train, cap, fromKm, toKm } of advisories) {
    expect(control.capLevels.filter((level) => level < 1)).toContain(cap);
    expect(fromKm).toBeGreaterThanOrEqual(0);
    expect(toKm).toBeLessThanOrEqual(route.lengthKm);
    expect(toKm - fromKm).toBeGreaterThan(1 - 1e-9);
    for (const km of [fromKm, toKm]) expect(km * 10).toBeCloseTo(Math.round(km * 10), 9);
    expect(
      advisories.filter((other) => other.train === train && other.fromKm < toKm && other.toKm > fromKm),
    ).toHaveLength(1);
  }
  for (const { delayS } of paths) expect(delayS).toBeLessThanOrEqual(control.maxDelayS);
}
