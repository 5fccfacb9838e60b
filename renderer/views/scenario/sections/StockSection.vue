<script setup lang="ts">
import { Copy, Plus, Trash2 } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { freeId } from '../../../../shared/editing/edits.ts';
import type { RollingStock, Scenario } from '../../../../shared/scenario/schema.ts';
import { formatMw, formatQuantity } from '../../../../shared/wording/quantities.ts';
import EmptyState from '../../../components/ui/EmptyState.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import UiPanel from '../../../components/ui/UiPanel.vue';
import StockLibraryDialog from '../dialogs/StockLibraryDialog.vue';
import { useEditor } from '../editor-store.ts';
import EditTable from '../fields/EditTable.vue';
import { ID, number } from '../fields/field-spec.ts';
import FieldGrid from '../fields/FieldGrid.vue';
import ItemList from '../fields/ItemList.vue';

const FIELDS = [
  ID,
  number('massT', 'Mass, loaded', 't'),
  number('rotatingMassFactor', 'Rotating-mass factor'),
  number('lengthM', 'Length', 'm'),
  number('maxSpeedKmh', 'Top speed', 'km/h'),
  number('maxTractiveEffortKn', 'Greatest tractive effort', 'kN'),
  number('powerAtWheelKw', 'Power at the wheel', 'kW'),
  number('brakingMs2', 'Braking', 'm/s²'),
  number('davis.aN', 'Resistance A', 'N'),
  number('davis.bNsPerM', 'Resistance B', 'N·s/m'),
  number('davis.cNs2PerM2', 'Resistance C', 'N·s²/m²'),
  number('auxiliaryKw', 'Auxiliaries', 'kW'),
  number('efficiency', 'Efficiency (0 to 1)'),
  number('powerFactor', 'Power factor (0 to 1)'),
  number('regenerativeShare', 'Regenerative share (0 to 1)'),
  number('maxCurrentA', 'Current limit', 'A'),
];

const props = defineProps<{ scenario: Scenario }>();
const editor = useEditor();
const chosen = ref(0);
const browsing = ref(false);
const stock = computed((): RollingStock | undefined => props.scenario.rollingStock[chosen.value]);
const path = computed(() => ['rollingStock', chosen.value]);
const items = computed(() =>
  props.scenario.rollingStock.map(({ id, massT, powerAtWheelKw }) => ({
    name: id ?? '',
    detail: `${formatQuantity(massT, 't')}, ${formatMw(powerAtWheelKw / 1000, 1)}`,
  })),
);

function add(added: RollingStock): void {
  const { rollingStock } = props.scenario;
  editor.set(['rollingStock', rollingStock.length], { ...added, id: freeId(added.id, rollingStock) });
  editor.sought = ['rollingStock', rollingStock.length, 'id'];
}

function newCurveRow(): unknown {
  const last = stock.value?.tractiveEffortCurve?.at(-1);
  return { kmh: last ? (last.kmh || 0) + 20 : 0, kn: last?.kn ?? stock.value?.maxTractiveEffortKn };
}
</script>

<template>
  <div class="editor-columns with-list">
    <ItemList v-model="chosen" title="Rolling stock" list="rollingStock" :items="items">
      <template #actions
        ><UiButton small :icon="Plus" @click="browsing = true">Add from the library…</UiButton></template
      >
    </ItemList>
    <div v-if="stock" class="stack">
      <UiPanel :title="stock.id || 'Stock'">
        <template #actions>
          <UiButton small :icon="Copy" @click="add(stock)">Copy</UiButton>
          <UiButton small :icon="Trash2" @click="editor.set(path, undefined)">Remove</UiButton>
        </template>
        <FieldGrid :holder="path" :fields="FIELDS" />
      </UiPanel>
      <EditTable
        :key="chosen"
        title="Tractive-effort curve"
        subtitle="Optional. It can only lower the effort."
        noun="point"
        :path="[...path, 'tractiveEffortCurve']"
        :columns="[number('kmh', 'Speed', 'km/h'), number('kn', 'Effort', 'kN')]"
        :create="newCurveRow"
        :rank="({ kmh }: { kmh: number }) => kmh"
      />
    </div>
    <EmptyState
      v-else
      title="No rolling stock yet"
      text="Add a train from the library, or import a railtoolkit file."
    />
    <StockLibraryDialog v-model:open="browsing" @choose="add" />
  </div>
</template>
