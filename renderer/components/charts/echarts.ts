import { LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendPlainComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components';
import { use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';

// Only these parts of ECharts are bundled.
use([CanvasRenderer, LineChart, ScatterChart]);
use([GridComponent, LegendPlainComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent]);

export { init } from 'echarts/core';
