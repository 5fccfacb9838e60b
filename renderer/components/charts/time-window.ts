import type { TimeWindow } from '../../../shared/charts/series.ts';
import { clamp } from '../../../shared/numbers.ts';

const NARROWEST_S = 20;

const widthS = ({ fromS, toS }: TimeWindow): number => toS - fromS;

/** As near to `window` as fits within `whole`. */
export function fitWindow(window: TimeWindow, whole: TimeWindow): TimeWindow {
  const width = clamp(widthS(window), NARROWEST_S, widthS(whole));
  const fromS = clamp(window.fromS, whole.fromS, whole.toS - width);
  return { fromS, toS: fromS + width };
}

/** Scales the window's width by `factor`, keeping `aboutS` where it is on the screen. */
export function zoomWindow(window: TimeWindow, factor: number, aboutS: number, whole: TimeWindow): TimeWindow {
  const scale = Math.max(factor, NARROWEST_S / widthS(window));
  return fitWindow(
    { fromS: aboutS - (aboutS - window.fromS) * scale, toS: aboutS + (window.toS - aboutS) * scale },
    whole,
  );
}

export function centreWindow(window: TimeWindow, timeS: number, whole: TimeWindow): TimeWindow {
  return fitWindow({ fromS: timeS - widthS(window) / 2, toS: timeS + widthS(window) / 2 }, whole);
}
