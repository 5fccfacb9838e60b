import type { PolicyId } from '../results/plan.ts';

/**
 * Every colour in the console and in reports. The console publishes each as a CSS variable: `textMuted` is
 * `--text-muted`. Amber means advised or marginal, red means below the limit or act now, and nothing else uses them.
 */
const dark = {
  ground: '#101317',
  surface: '#171b21',
  raised: '#20262e',
  border: '#2a313b',
  borderStrong: '#66707e',
  text: '#e4e8ee',
  textMuted: '#9ba5b3',
  track: '#737d8b',
  accent: '#7cb4ff',
  accentSoft: '#1b2b42',
  onAccent: '#0a1524',
  good: '#5fd0a0',
  goodSoft: '#15302a',
  amber: '#f2b544',
  /** For areas: on a light ground, an amber dark enough for text would look brown. */
  amberFill: '#f2b544',
  onAmberFill: '#1a1200',
  amberSoft: '#382c14',
  red: '#ff7d73',
  redSoft: '#3f1e1e',
  policies: {
    uncontrolled: '#aab3bf',
    static: '#b195ff',
    'two-pass': '#5b9dff',
    genetic: '#e58fe0',
    optimal: '#4fd2e8',
    targeted: '#5fd98a',
    broadcast: '#c3d65f',
  } satisfies Record<PolicyId, string>,
};

export type Palette = typeof dark;

const light: Palette = {
  ground: '#f2f4f7',
  surface: '#ffffff',
  raised: '#edf0f4',
  border: '#dce1e8',
  borderStrong: '#848e9c',
  text: '#1a202a',
  textMuted: '#545f6e',
  track: '#7c8694',
  accent: '#1a5bc0',
  accentSoft: '#e3edfc',
  onAccent: '#ffffff',
  good: '#126b48',
  goodSoft: '#e0f3ea',
  amber: '#9c5700',
  amberFill: '#f5a800',
  onAmberFill: '#1a1200',
  amberSoft: '#fdf0d3',
  red: '#b9231b',
  redSoft: '#fde6e3',
  policies: {
    uncontrolled: '#5d6775',
    static: '#7445d6',
    'two-pass': '#1f66d8',
    genetic: '#ad35a8',
    optimal: '#08879f',
    targeted: '#12873f',
    broadcast: '#687a0c',
  },
};

export const PALETTES = { dark, light };
export type ThemeName = keyof typeof PALETTES;

/** Colour is never the only cue: each policy also keeps a line. `dash` is an SVG dash array, empty for solid. */
const POLICY_LINES: Record<PolicyId, { dash: number[]; width: number }> = {
  uncontrolled: { dash: [], width: 1.25 },
  static: { dash: [5, 4], width: 1.5 },
  'two-pass': { dash: [9, 3, 2, 3], width: 1.5 },
  genetic: { dash: [2, 3], width: 1.75 },
  optimal: { dash: [12, 5], width: 1.5 },
  targeted: { dash: [], width: 2.5 },
  broadcast: { dash: [8, 3, 2, 3, 2, 3], width: 1.75 },
};

/** As ECharts takes it. */
export interface LineStyle {
  color: string;
  width: number;
  type: number[] | 'solid';
}

/** As SVG takes it. */
export const dashArray = ({ type }: LineStyle): string => (type === 'solid' ? 'none' : type.join(' '));

export function policyLineStyle(policy: PolicyId, palette: Palette): LineStyle {
  const { dash, width } = POLICY_LINES[policy];
  return { color: palette.policies[policy], width, type: dash.length > 0 ? dash : 'solid' };
}
