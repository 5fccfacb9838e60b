<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import type { ComparisonOptions } from '../../../shared/results/comparison.ts';
import { POLICY_IDS, type PolicyId } from '../../../shared/results/plan.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { formatStretch } from '../../../shared/wording/quantities.ts';
import { feedingName } from '../../../shared/wording/questions.ts';
import PolicyChoice from '../../components/runs/PolicyChoice.vue';
import NumberField from '../../components/ui/NumberField.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiModal from '../../components/ui/UiModal.vue';

const props = defineProps<{ scenario: Scenario; options: ComparisonOptions }>();
const emit = defineEmits<{ compare: [options: ComparisonOptions] }>();
const open = defineModel<boolean>('open', { required: true });

const form = reactive<{ policies: PolicyId[]; feeding: string; fromKm?: number; toKm?: number; seed?: number }>({
  policies: [],
  feeding: '',
});

watch(open, () => {
  const { policies = [...POLICY_IDS], feeding = props.scenario.control.feeding, band, seed } = props.options;
  Object.assign(form, { policies, feeding, fromKm: band?.fromKm, toKm: band?.toKm, seed });
});

const feedings = computed(() =>
  props.scenario.supply.feedings.map((own) => ({ value: own.id, label: feedingName(own) })),
);
const bandHint = computed(() => {
  const { band } = props.scenario.control;
  return `Left blank, the band is ${band ? `the scenario’s, ${formatStretch(band)}` : 'located automatically'}.`;
});
const errors = computed(() => {
  const { fromKm, toKm, seed } = form;
  const { lengthKm } = props.scenario.route;
  const endError = (km: number | undefined, otherKm: number | undefined): string | undefined => {
    if (km === undefined) return otherKm === undefined ? undefined : 'Give both ends, or neither';
    return km < 0 || km > lengthKm ? `The route runs from 0 to ${lengthKm} km` : undefined;
  };
  const reversed = fromKm !== undefined && toKm !== undefined && toKm <= fromKm;
  return {
    fromKm: endError(fromKm, toKm),
    toKm: endError(toKm, fromKm) ?? (reversed ? 'The band must end after it begins' : undefined),
    seed: seed === undefined || (Number.isSafeInteger(seed) && seed >= 0) ? undefined : 'A whole number, 0 or more',
  };
});

function submit(): void {
  if (Object.values(errors.value).some(Boolean)) return;
  const { policies, feeding, fromKm, toKm, seed } = form;
  const band = fromKm === undefined || toKm === undefined ? undefined : { fromKm, toKm };
  open.value = false;
  emit('compare', { policies: [...policies], feeding, band, seed });
}
</script>

<template>
  <UiModal v-model:open="open" title="Comparison options" class="options" @submit="submit">
    <PolicyChoice v-model="form.policies" described />
    <div class="form-grid">
      <SelectField v-model="form.feeding" label="Feeding" :options="feedings" />
      <NumberField v-model="form.seed" label="Seed of the genetic search" placeholder="Default" :error="errors.seed" />
      <NumberField v-model="form.fromKm" label="Band from" unit="km" :error="errors.fromKm" />
      <NumberField v-model="form.toKm" label="Band to" unit="km" :error="errors.toKm" />
    </div>
    <p class="muted small">{{ bandHint }} Targeted and Broadcast find their own stretches, and ignore it.</p>
    <template #footer>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary">Compare</UiButton>
    </template>
  </UiModal>
</template>

<style scoped>
dialog.options {
  width: 540px;
}
</style>
