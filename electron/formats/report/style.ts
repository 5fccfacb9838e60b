import { PRINT_PALETTE as colours } from './report.ts';

/** No quoted names: ECharts writes this into an attribute. */
export const PRINT_FONT = 'Segoe UI, Helvetica, Arial, sans-serif';

export const PRINT_STYLE = `
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) ' / ' counter(pages); font: 9px ${PRINT_FONT}; } }
* { box-sizing: border-box; print-color-adjust: exact; }
body { max-width: 860px; margin: 0 auto; padding: 40px 24px; background: ${colours.surface}; color: ${colours.text};
  font: 13px/1.45 ${PRINT_FONT}; font-variant-numeric: tabular-nums; overflow-wrap: break-word; }
h1 { margin: 2px 0 14px; font-size: 26px; line-height: 1.2; }
h2 { margin: 32px 0 0; padding-bottom: 4px; border-bottom: 2px solid ${colours.text}; font-size: 17px; }
h3 { margin: 18px 0 4px; font-size: 13px; }
h2, h3 { break-after: avoid; }
tr, li, .whole { break-inside: avoid; }
.appendix, .new-page { break-before: page; }
.rule { font-size: 1.3em; }
.rule h2 { margin: 22px 0 6px; font-size: 1.2em; }
.verdict.not-compliant { border-color: ${colours.red}; background: ${colours.redSoft}; }
.verdict.compliant { border-color: ${colours.good}; background: ${colours.goodSoft}; }
.appendix td { padding-block: 1px; }
p { margin: 6px 0; }
.kind, dt, .note, .key, th, footer { color: ${colours.textMuted}; }
.verdict { margin-bottom: 14px; padding: 6px 14px; border-left: 3px solid ${colours.accent};
  background: ${colours.accentSoft}; font-size: 1.15em; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 2px 20px; margin: 0; }
dd { margin: 0; white-space: pre-line; }
table { width: 100%; border-collapse: collapse; font-size: 0.92em; }
th, td { padding: 3px 6px; border-bottom: 1px solid ${colours.border}; text-align: left; vertical-align: top; }
th { border-color: ${colours.borderStrong}; font-weight: 600; }
th small { display: block; font-size: inherit; font-weight: 400; }
td { max-width: 60ch; }
td:first-child { min-width: 12ch; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.breach { color: ${colours.red}; font-weight: 700; }
.note, .key, footer { font-size: 0.85em; }
.chart > svg { display: block; width: 100%; height: auto; }
.key { display: flex; flex-wrap: wrap; gap: 2px 16px; }
.key span { display: inline-flex; align-items: center; gap: 6px; }
.key i { --shade: 27%; width: 18px; height: 15px; font-style: normal; text-align: center; }
.heat { table-layout: fixed; font-size: 0.85em; }
.heat :is(th, td) { padding: 3px 2px; border: 2px solid ${colours.surface}; font-weight: 400; text-align: center; }
.heat .corner { white-space: pre-line; }
.heat tr > :first-child { padding-right: 8px; text-align: right; }
.is-compliant { background: ${colours.goodSoft}; }
.is-idle { background: ${colours.raised}; }
.is-restored { background: color-mix(in srgb, ${colours.good} var(--shade), white); }
.is-breach { background: color-mix(in srgb, ${colours.red} var(--shade), white); }
footer { margin-top: 28px; }
@media print { body { max-width: none; padding: 0; font-size: 11px; } }
`;
