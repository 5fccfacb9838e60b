<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import type { DayPath } from '../../../shared/operation/day.ts';
import { api } from '../../api/index.ts';
import type { SpannedDay } from '../../components/day/logged-day.ts';
import { usualWindowS, windowAround, windowChoices } from '../../components/day/time-distance.ts';
import TimeDistanceGraph from '../../components/day/TimeDistanceGraph.vue';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';

const props = defineProps<{ day: SpannedDay; timeS: number }>();
defineEmits<{ seek: [timeS: number] }>();

const loading = useTask();
const paths = shallowRef<DayPath[]>();
async function load(): Promise<void> {
  paths.value = await loading.run(() => api.days.paths({ runId: props.day.runId }));
}
void load();

const choices = windowChoices(props.day.span);
const lengthS = ref(usualWindowS(props.day.span));
const window = shallowRef(windowAround(props.day.span, props.timeS, lengthS.value));

// The graph turns a page when the cursor leaves it, and otherwise stays still.
watch([() => props.timeS, lengthS], ([timeS, nowLengthS], [, beforeLengthS]) => {
  const stays = nowLengthS === beforeLengthS && timeS >= window.value.fromS && timeS <= window.value.toS;
  if (!stays) window.value = windowAround(props.day.span, timeS, nowLengthS);
});
</script>

<template>
  <UiPanel title="Time–distance graph" subtitle="coloured by pantograph voltage; click to go there" flush>
    <template v-if="choices.length > 1" #actions>
      <SegmentedControl v-model="lengthS" label="Time shown" :options="choices" />
    </template>
    <TimeDistanceGraph
      v-if="paths"
      :paths
      :advisories="day.advisories"
      :window
      :end-s="day.span.toS"
      :cursor-s="timeS"
      @seek="$emit('seek', $event)"
    />
    <FailedState v-else-if="loading.error" title="The graph cannot be drawn" :error="loading.error" @retry="load" />
    <WorkingState v-else title="Reading the trains' paths" />
  </UiPanel>
</template>
