<script setup lang="ts">
import { computed } from 'vue';
import type { ImportedPart, ImportResult } from '../../../../shared/api/imports.ts';
import type { Fault } from '../../../../shared/faults.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { describeImported } from '../../../../shared/wording/imports.ts';
import { formatCount, formatNumber } from '../../../../shared/wording/quantities.ts';
import BaseChart from '../../../components/charts/BaseChart.vue';
import FaultList from '../../../components/ui/FaultList.vue';
import { usePreferences } from '../../../stores/preferences.ts';
import { sentence } from '../fields/field-spec.ts';
import { previewChart } from './import-charts.ts';
import { previewTable } from './import-tables.ts';

const MAX_ROWS = 200;

/** `faults` and `warnings` are those of the scenario as it would be. */
const props = defineProps<{ before: Scenario; result: ImportResult; faults: Fault[]; warnings: Fault[] }>();

const preferences = usePreferences();
const tables = computed(() =>
  (Object.keys(props.result.imported) as ImportedPart[]).map((part) => ({
    ...previewTable(props.result.scenario, part, preferences.distanceUnit),
    chart: previewChart(part, props.before, props.result, preferences.palette, preferences.distanceUnit),
    countBefore: previewTable(props.before, part, preferences.distanceUnit).rows.length,
  })),
);
const allWarnings = computed(() => [...props.result.warnings, ...props.warnings]);
</script>

<template>
  <div class="stack">
    <p role="status">
      <strong>The file gives {{ describeImported(result.imported) }}.</strong> Nothing has changed yet.
      <template v-if="allWarnings.length > 0">See the {{ formatCount(allWarnings.length, 'warning') }} below.</template>
    </p>
    <section v-if="faults.length > 0">
      <h3 class="field-label">Faults to mend afterwards</h3>
      <FaultList :faults="faults" />
    </section>
    <div v-if="tables.some(({ chart }) => chart)" class="tables">
      <template v-for="{ title, chart } in tables" :key="title">
        <div v-if="chart" :style="{ height: `${chart.heightPx}px` }">
          <BaseChart :option="chart.option" :label="chart.label" />
        </div>
      </template>
    </div>
    <section>
      <h3 class="field-label">How the file was read</h3>
      <ul class="understood small">
        <li v-for="(line, index) in result.understood" :key="index">{{ line }}</li>
      </ul>
    </section>
    <section v-if="allWarnings.length > 0">
      <h3 class="field-label">Warnings</h3>
      <FaultList :faults="allWarnings" />
    </section>
    <div class="tables">
      <section v-for="{ title, headings, rows, countBefore } in tables" :key="title">
        <h3 class="field-label">
          {{ title }}: {{ formatNumber(rows.length) }} in place of {{ formatNumber(countBefore)
          }}<template v-if="rows.length > MAX_ROWS">; the first {{ MAX_ROWS }} are listed</template>
        </h3>
        <div v-if="rows.length > 0" class="rows" role="group" tabindex="0" :aria-label="title">
          <table class="table figures">
            <thead>
              <tr>
                <th v-for="(heading, column) in headings" :key="column" scope="col">{{ heading }}</th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="(row, index) in rows.slice(0, MAX_ROWS)" :key="index">
                <td v-for="(cell, column) in row" :key="column">{{ cell }}</td>
              </tr>
            </tbody>
          </table>
        </div>
      </section>
    </div>
    <section v-if="result.skipped.length > 0">
      <h3 class="field-label">Left out</h3>
      <ul class="skipped plain-list small">
        <li v-for="{ reason, count } in result.skipped" :key="reason">
          <strong class="count figures">{{ formatNumber(count) }}</strong> {{ sentence(reason) }}
        </li>
      </ul>
    </section>
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: var(--space-1);
}

.tables {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--space-4);
}

.rows {
  max-height: 24vh;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  overflow: auto;
}

.rows td {
  padding-block: 3px;
  white-space: nowrap;
}

.understood {
  margin: 0;
  padding-left: var(--space-4);
  overflow-wrap: anywhere;
}

.skipped {
  columns: 2;
}

.count {
  display: inline-block;
  min-width: 52px;
  margin-right: var(--space-1);
  text-align: right;
}
</style>
