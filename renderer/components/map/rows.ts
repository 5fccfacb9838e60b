import { clamp } from '../../../shared/numbers.ts';
import type { Route } from '../../../shared/scenario/schema.ts';
import { shorten, textWidth } from './labels.ts';

export const LANE_HEIGHT = 14;
/** From a track's line to its first lane of advisory brackets. */
export const FIRST_LANE_OFFSET = 23;
export const SUPPLY_Y = 41;
export const STATION_ROWS_Y = [76, 63];
const FIRST_TRACK_Y = 101;
const AXIS_HEIGHT = 22;
const TIGHTEST_PITCH = 45;
const WIDEST_PITCH = 87;
const NATURAL_PITCH = 59;
const SMALLEST_PROFILE = 84;
const NATURAL_PROFILE = 130;

interface TrackRow {
  id: string;
  name: string;
  /** 1 towards higher km, −1 towards lower, 0 both ways. */
  direction: number;
  y: number;
  /** −1 above the line, 1 below: platforms face outwards, as on the ground. */
  platformSide: number;
}

/** Where each strip of the map lies, from the top: supply, station names, tracks, distance axis, voltage profile. */
export interface Rows {
  tracks: TrackRow[];
  /** How many advisory brackets fit under a track. */
  lanes: number;
  /** The width of the column of track names. */
  gutter: number;
  axisY: number;
  profile: { top: number; bottom: number } | null;
  height: number;
}

/** On a large display the whole map is drawn larger, up to this, so that it can be read from across the room. */
const LARGEST_MAGNIFICATION = 2.5;
const NATURAL_WIDTH = 1080;
/** Where even its tightest layout is too tall it is drawn smaller, down to this, and then it scrolls. */
const SMALLEST_MAGNIFICATION = 0.8;

export function magnification(route: Route, withProfile: boolean, size: { width: number; height: number }): number {
  const squeezed = size.height / layoutRows(route, withProfile, 0).height;
  if (squeezed < 1) return Math.max(SMALLEST_MAGNIFICATION, squeezed);
  const fits = Math.min(size.width / NATURAL_WIDTH, size.height / layoutRows(route, withProfile).height);
  return clamp(fits, 1, LARGEST_MAGNIFICATION);
}

const DIRECTIONS = { increasing: 1, decreasing: -1, both: 0 };

/** With no `availableHeight` the map takes the height that suits it. It is never squeezed until things collide. */
export function layoutRows(route: Route, withProfile: boolean, availableHeight?: number): Rows {
  const count = Math.max(1, route.tracks.length);
  const fixedHeight = FIRST_TRACK_Y - 12 + AXIS_HEIGHT;
  const spare = availableHeight === undefined ? undefined : availableHeight - fixedHeight;
  const pitch =
    spare === undefined
      ? NATURAL_PITCH
      : Math.floor(clamp((spare * (withProfile ? 0.52 : 1)) / count, TIGHTEST_PITCH, WIDEST_PITCH));
  const tracks = route.tracks.map(({ id, direction }, index) => ({
    id,
    name: shorten(id, 12),
    direction: DIRECTIONS[direction],
    y: FIRST_TRACK_Y + index * pitch,
    platformSide: index < count / 2 ? -1 : 1,
  }));
  const axisY = FIRST_TRACK_Y - 12 + count * pitch;
  const top = axisY + AXIS_HEIGHT;
  const profileHeight = spare === undefined ? NATURAL_PROFILE : Math.max(SMALLEST_PROFILE, spare - count * pitch);
  return {
    tracks,
    lanes: 1 + Math.floor((pitch - TIGHTEST_PITCH) / LANE_HEIGHT),
    gutter: Math.max(44, ...tracks.map(({ name }) => textWidth(name))) + 22,
    axisY,
    profile: withProfile ? { top: top + 4, bottom: top + profileHeight - 6 } : null,
    height: top + (withProfile ? profileHeight : 0),
  };
}
