import type { Palette } from './palette.ts';

const FONT_FAMILY = "'Inter Variable', 'Segoe UI', system-ui, sans-serif";

/** The ECharts theme: what every chart has in common, so that an option holds only what is its own. */
export function chartTheme(palette: Palette, fontFamily: string = FONT_FAMILY): Record<string, unknown> {
  const textStyle = { color: palette.textMuted, fontFamily, fontSize: 11 };
  const axis = {
    axisLine: { lineStyle: { color: palette.border } },
    axisTick: { show: false },
    axisLabel: { ...textStyle, hideOverlap: true },
    nameTextStyle: textStyle,
    splitLine: { lineStyle: { color: palette.border, opacity: 0.6 } },
  };
  return {
    color: [palette.accent, palette.textMuted, palette.good],
    backgroundColor: 'transparent',
    animation: false,
    textStyle,
    legend: { textStyle },
    valueAxis: axis,
    line: { showSymbol: false },
    tooltip: {
      backgroundColor: palette.raised,
      borderColor: palette.border,
      textStyle: { ...textStyle, color: palette.text, fontSize: 12 },
      axisPointer: { lineStyle: { color: palette.borderStrong } },
    },
  };
}
