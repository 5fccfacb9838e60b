<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { disturbanceSchema } from '../../../shared/operation/commands.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { useDay } from '../../components/day/context.ts';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import { useSelection } from '../../stores/selection.ts';
import CommandDialog from './CommandDialog.vue';
import { DISTURBANCE_FORMS, listSubjects, makeDisturbance, type DisturbanceKind } from './disturbances.ts';

const KINDS = Object.entries(DISTURBANCE_FORMS).map(([value, { label }]) => ({
  value: value as DisturbanceKind,
  label,
}));

const props = defineProps<{ frame: Frame }>();
const day = useDay();
const selection = useSelection();

const kind = ref(
  (KINDS.find(({ value }) => listSubjects(value, props.frame, day.scenario).length > 0) ?? KINDS[0]).value,
);
const subjects = shallowRef<{ value: string; label: string }[]>([]);
const subject = ref<string>();
const lengthS = ref<number>();
const form = computed(() => DISTURBANCE_FORMS[kind.value]);

// The list is taken once for each kind, so that it does not move under the pointer as the day runs on.
watch(
  kind,
  () => {
    subjects.value = listSubjects(kind.value, props.frame, day.scenario);
    subject.value = (subjects.value.find(({ value }) => value === selection.train) ?? subjects.value[0])?.value;
    lengthS.value = form.value.length?.usualS;
  },
  { immediate: true },
);

const disturbance = computed(
  () => disturbanceSchema.safeParse(makeDisturbance(kind.value, subject.value ?? '', lengthS.value ?? 0)).data,
);
</script>

<template>
  <CommandDialog
    title="Inject a disturbance"
    action="Inject"
    :command="disturbance ? { kind: 'disturb', disturbance } : null"
  >
    <SelectField v-model="kind" label="What happens" :options="KINDS" />
    <div v-if="subjects.length > 0" class="form-grid">
      <SelectField v-model="subject" :label="kind.startsWith('feeder') ? 'Feeder' : 'Train'" :options="subjects" />
      <NumberField
        v-if="form.length"
        v-model="lengthS"
        :label="form.length.label"
        unit="s"
        :error="disturbance ? undefined : 'Whole seconds, from 1 to 86,400'"
      />
    </div>
    <p v-else-if="kind === 'feeder-trip'">The last feeder in service cannot trip: the whole line would be dead.</p>
    <p v-else>There is no {{ kind === 'feeder-return' ? 'feeder' : 'train' }} to which this can happen now.</p>
    <p v-if="disturbance" class="muted">{{ day.wording.disturbance(disturbance) }}.</p>
  </CommandDialog>
</template>
