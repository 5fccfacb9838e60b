<script setup lang="ts">
import { computed, shallowRef, watch, watchEffect } from 'vue';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import CorridorMap from '../../components/map/CorridorMap.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import { useEditor } from './editor-store.ts';

/** The values that the map is drawn from. */
const DRAWN =
  /^(route\.(lengthKm|tracks|stations)|supply\.(feeders|neutral|paralleling|auto)\w*\.\d+\.(id|km|lengthM)|control\.band)/;

const props = defineProps<{ scenario: Scenario; feedingId: string }>();
const editor = useEditor();
const drawable = computed(() => !editor.faults.some(({ path = [] }) => DRAWN.test(path.join('.'))));
/** While one of those values is faulty, the map stays as it last was. */
const drawn = shallowRef<Scenario | null>(null);
// A file that is opened for repair has no earlier state.
watch(
  () => editor.repairing,
  (repairing) => repairing && (drawn.value = null),
  { flush: 'sync' },
);
watchEffect(() => {
  if (drawable.value) drawn.value = props.scenario;
});
</script>

<template>
  <UiPanel v-if="drawn" class="editor-map" flush>
    <CorridorMap
      :scenario="drawn"
      :feeding="drawn.supply.feedings.find(({ id }) => id === feedingId)"
      :bands="drawn.control.band ? [drawn.control.band] : []"
    />
    <p v-if="!drawable" class="note muted small">The map is as it was before the fault</p>
  </UiPanel>
</template>

<style scoped>
.editor-map {
  flex: none;
}

.note {
  position: absolute;
  bottom: 26px;
  left: 50%;
  translate: -50%;
  padding: 2px var(--space-2);
  border-radius: var(--radius);
  background: var(--raised);
}
</style>
