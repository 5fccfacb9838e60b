import type { EChartsOption } from 'echarts';

/** The first line is the heading; a tab in a later line parts a label from its value. */
function tooltipElement(text: string): HTMLElement {
  const root = document.createElement('div');
  root.className = 'chart-tooltip';
  for (const line of text.split('\n')) {
    const row = root.appendChild(document.createElement('div'));
    for (const cell of line.split('\t')) row.appendChild(document.createElement('span')).textContent = cell;
  }
  return root;
}

/** ECharts would read a formatter's result as HTML. Here it is plain text, so that users' text stays text. */
export function withPlainTooltip(option: EChartsOption): EChartsOption {
  const [tooltip] = [option.tooltip].flat();
  if (!tooltip) return option;
  const { formatter } = tooltip;
  if (typeof formatter !== 'function') return { ...option, tooltip: { ...tooltip, renderMode: 'richText' } };
  return {
    ...option,
    tooltip: {
      confine: true,
      transitionDuration: 0,
      ...tooltip,
      formatter: (parameters, ticket) => {
        const text = String(formatter(parameters, ticket, () => undefined));
        return text && tooltipElement(text);
      },
    },
  };
}
