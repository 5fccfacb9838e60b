/** Clock times count from the service day's midnight, and may pass 24:00. */

export const SECONDS_PER_DAY = 86_400;
export const CLOCK_PATTERN = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;

/** Seconds for `HH:MM` or `HH:MM:SS`; NaN for any other text. */
export function parseClock(text: string): number {
  const match = CLOCK_PATTERN.exec(text);
  return match ? Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0) : NaN;
}

export function formatClock(timeS: number): string {
  const wholeS = Math.max(0, Math.floor(timeS));
  return [Math.floor(wholeS / 3600), Math.floor(wholeS / 60) % 60, wholeS % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
