<script setup lang="ts">
import { computed, onBeforeUnmount, ref, shallowRef, watch } from 'vue';
import { round } from '../../../shared/numbers.ts';
import type { AdviceChange } from '../../../shared/operation/commands.ts';
import type { AdvicePreview } from '../../../shared/operation/day.ts';
import type { DayAdvisory } from '../../../shared/operation/events.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { formatLocation, formatPercent } from '../../../shared/wording/quantities.ts';
import { api } from '../../api/index.ts';
import { useDay } from '../../components/day/context.ts';
import { isOpen } from '../../components/day/frame.ts';
import EmptyState from '../../components/ui/EmptyState.vue';
import FailedState from '../../components/ui/FailedState.vue';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import { unbroken } from '../../components/ui/unbroken.ts';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';
import AdviceOutlook from './AdviceOutlook.vue';
import CommandDialog from './CommandDialog.vue';

/** The day runs on behind the dialog, so the preview is taken again this often. */
const REFRESH_MS = 3000;

const props = defineProps<{ advisory: DayAdvisory; kind: AdviceChange['kind']; frame: Frame }>();
const day = useDay();
const { lengthKm } = day.scenario.route;

const cap = ref(props.advisory.cap);
const fromKm = ref<number | undefined>(round(props.advisory.fromKm, 3));
const toKm = ref<number | undefined>(round(props.advisory.toKm, 3));
const caps = [...new Set([...day.scenario.control.capLevels, props.advisory.cap])]
  .filter((level) => level < 1)
  .sort((a, b) => b - a)
  .map((value) => ({ value, label: formatPercent(value) }));

const isOver = computed(() => !props.frame.advisories.some((now) => now.id === props.advisory.id && isOpen(now)));
const inMiles = (km?: number): string | undefined =>
  day.unit === 'km' || km === undefined ? undefined : formatLocation(km, day.unit);

const change = computed((): AdviceChange | null => {
  const { id } = props.advisory;
  if (props.kind === 'withdraw') return { kind: 'withdraw', advisory: id };
  const [from, to] = [fromKm.value ?? NaN, toKm.value ?? NaN];
  const onRoute = from >= 0 && from < to && to <= lengthKm;
  return onRoute ? { kind: 'override', advisory: id, cap: cap.value, fromKm: from, toKm: to } : null;
});

const previewing = useTask();
const preview = shallowRef<AdvicePreview>();
let previewedAtS = 0;

async function takePreview(): Promise<void> {
  const asked = change.value;
  if (!asked || isOver.value) return;
  previewedAtS = props.frame.timeS;
  const answer = await previewing.run(() => api.days.preview(asked));
  if (asked === change.value) preview.value = answer;
}

watch(
  change,
  () => {
    preview.value = undefined;
    void takePreview();
  },
  { immediate: true },
);
const timer = setInterval(() => props.frame.timeS !== previewedAtS && !previewing.working && takePreview(), REFRESH_MS);
onBeforeUnmount(() => clearInterval(timer));
</script>

<template>
  <CommandDialog
    wide
    :title="kind === 'withdraw' ? 'Withdraw the advisory' : 'Override the advisory'"
    :action="kind === 'withdraw' ? 'Withdraw' : 'Override'"
    :command="preview && !isOver ? change : null"
  >
    <p>
      {{ unbroken(day.wording.advisory(advisory)) }}<br />
      <span class="muted">{{ unbroken(day.wording.reason(advisory)) }}</span>
    </p>
    <div v-if="kind === 'override'" class="form-grid">
      <SelectField v-model="cap" label="Limit power to" :options="caps" />
      <NumberField v-model="fromKm" label="From" unit="km" :hint="inMiles(fromKm)" />
      <NumberField v-model="toKm" label="To" unit="km" :hint="inMiles(toKm)" />
    </div>
    <div class="preview stack" role="status">
      <EmptyState v-if="isOver" title="This advisory is over" text="It ended or was replaced while the day ran on." />
      <EmptyState
        v-else-if="!change"
        title="That is not a stretch of the route"
        :text="`From must be less than To, and both between 0 and ${lengthKm} km.`"
      />
      <AdviceOutlook v-else-if="preview" :preview />
      <FailedState v-else-if="previewing.error" title="No preview" :error="previewing.error" @retry="takePreview" />
      <WorkingState v-else title="Working out what this would do" />
    </div>
  </CommandDialog>
</template>

<style scoped>
.preview {
  min-height: 228px;
  padding: var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
