export function round(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  // Adding zero turns −0 into 0, which would otherwise print with its sign.
  return Math.round(value * scale) / scale + 0;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
