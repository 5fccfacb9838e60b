/** Readers of option values, for commander. It names the option when one of them refuses. */
import { InvalidArgumentError } from 'commander';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)$/;

/** NaN for anything but plain decimal digits: `Number` would take "" for 0, and "0x10" for 16. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

export function numberFrom(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value >= lowest && value <= highest) return value;
    throw new InvalidArgumentError(`Expected a number from ${lowest} to ${highest}.`);
  };
}

export function wholeNumberFrom(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${lowest} to ${highest}.`);
  };
}

export const seedNumber = wholeNumberFrom(0, 2 ** 32 - 1);

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((known) => known === text.trim());
    if (choice) return choice;
    throw new InvalidArgumentError(`"${text}" is not one of ${choices.join(', ')}.`);
  };
}

/** Values with commas between them. Repeats are dropped. */
export function listOf<Value>(read: (text: string) => Value): (text: string) => Value[] {
  return (text) => [...new Set(text.split(',').map((part) => read(part.trim())))];
}
