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

/** With a decimal point or a decimal comma; NaN for any other text. */
export function parseNumber(text: string): number {
  const plain = text
    .replace(/[\uff0b-\uff19]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d) (?=\d{3}\b)/g, '')
    .replace(',', '.');
  return /^[-+]?(\d{1,12}(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}
