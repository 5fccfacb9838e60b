<script setup lang="ts">
import { POLICY_IDS, type PolicyId } from '../../../shared/results/plan.ts';
import { POLICY_DESCRIPTIONS } from '../../../shared/wording/policies.ts';
import CheckField from '../ui/CheckField.vue';
import PolicyLabel from '../ui/PolicyLabel.vue';

defineProps<{ described?: boolean }>();
const chosen = defineModel<PolicyId[]>({ required: true });

function choose(policy: PolicyId, wanted: boolean): void {
  chosen.value = POLICY_IDS.filter((id) => (id === policy ? wanted : chosen.value.includes(id)));
}
</script>

<template>
  <fieldset>
    <legend>Policies</legend>
    <div :class="described ? 'described' : 'brief'">
      <CheckField
        v-for="policy in POLICY_IDS"
        :key="policy"
        :model-value="chosen.includes(policy)"
        :disabled="chosen.length === 1 && chosen.includes(policy)"
        @update:model-value="choose(policy, $event)"
      >
        <PolicyLabel :policy="policy" class="name" />
        <span v-if="described" class="muted small">{{ POLICY_DESCRIPTIONS[policy] }}</span>
      </CheckField>
    </div>
  </fieldset>
</template>

<style scoped>
.brief {
  display: grid;
  grid-template-columns: auto auto;
  justify-content: space-between;
  column-gap: var(--space-2);
}

.described .name {
  flex: 0 0 136px;
}
</style>
