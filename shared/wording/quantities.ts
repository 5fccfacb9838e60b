import { round } from '../numbers.ts';

export const DISTANCE_UNITS = ['km', 'miles'] as const;
export type DistanceUnit = (typeof DISTANCE_UNITS)[number];

export const KM_PER_MILE = 1.609344;
export const CHAINS_PER_MILE = 80;

/** Stands where there is no figure. */
export const NO_VALUE = '–';

/** `1,234.50`. The same on every workstation, whatever its locale. */
export function formatNumber(value: number | null | undefined, decimals = 0): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const rounded = round(value, decimals);
  const [whole, fraction] = Math.abs(rounded).toFixed(decimals).split('.');
  return `${rounded < 0 ? '−' : ''}${whole.replace(/\B(?=(\d{3})+$)/g, ',')}${fraction ? `.${fraction}` : ''}`;
}

/** `16.42 kV` */
export function formatQuantity(value: number | null | undefined, unit: string, decimals = 0): string {
  const figure = formatNumber(value, decimals);
  return figure === NO_VALUE ? figure : `${figure} ${unit}`;
}

export const formatKv = (kv: number | null | undefined, decimals = 2): string => formatQuantity(kv, 'kV', decimals);
export const formatMw = (mw: number | null | undefined, decimals = 2): string => formatQuantity(mw, 'MW', decimals);
export const formatPercent = (fraction: number): string => formatQuantity(fraction * 100, '%');

/** `9.1 s`, `55 s`, `6 min 44 s`, `2 h 5 min` */
export function formatDuration(durationS: number | null | undefined): string {
  if (durationS === null || durationS === undefined || !Number.isFinite(durationS)) return NO_VALUE;
  const lengthS = round(Math.abs(durationS), 1);
  const sign = durationS < 0 && lengthS > 0 ? '−' : '';
  if (lengthS < 60) return `${sign}${lengthS} s`;
  const wholeS = Math.round(lengthS);
  const [count, unit, smallerUnit] = wholeS < 3600 ? [wholeS, 'min', 's'] : [Math.round(wholeS / 60), 'h', 'min'];
  const rest = count % 60;
  return `${sign}${Math.floor(count / 60)} ${unit}${rest ? ` ${rest} ${smallerUnit}` : ''}`;
}

function milesAndChains(km: number): string {
  const chains = Math.round((km / KM_PER_MILE) * CHAINS_PER_MILE);
  return `${Math.floor(chains / CHAINS_PER_MILE)}m ${String(chains % CHAINS_PER_MILE).padStart(2, '0')}ch`;
}

/** A point on the route: `km 72.4`, or `44m 79ch`. */
export function formatLocation(km: number, unit: DistanceUnit = 'km'): string {
  return unit === 'km' ? `km ${round(km, 1)}` : milesAndChains(km);
}

/** A length: `6.5 km`, or `4m 03ch`. */
export function formatDistance(km: number, unit: DistanceUnit = 'km'): string {
  return unit === 'km' ? `${round(km, 1)} km` : milesAndChains(km);
}

/** `km 52–76`, or `32m 25ch – 47m 18ch` */
export function formatStretch({ fromKm, toKm }: { fromKm: number; toKm: number }, unit: DistanceUnit = 'km'): string {
  return unit === 'km'
    ? `km ${round(fromKm, 1)}–${round(toKm, 1)}`
    : `${milesAndChains(fromKm)} – ${milesAndChains(toKm)}`;
}

/** `1 train`, `6 trains` */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** `a`, `a and b`, `a, b and c` */
export function formatList(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** `a, b, c and 7 more` */
export function formatFew(items: string[], most = 8): string {
  return formatList(
    items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items,
  );
}
