<script setup lang="ts">
import { computed, ref } from 'vue';
import { OPERATING_POLICIES, type OperatingPolicy } from '../../../shared/operation/commands.ts';
import { POLICY_DESCRIPTIONS } from '../../../shared/wording/policies.ts';
import PolicyLabel from '../../components/ui/PolicyLabel.vue';
import ChangePreview from './ChangePreview.vue';
import CommandDialog from './CommandDialog.vue';

const props = defineProps<{ current: OperatingPolicy; suggested?: OperatingPolicy; timeS: number }>();
const policy = ref(props.suggested ?? props.current);
const change = computed(() =>
  policy.value === props.current ? null : { kind: 'policy' as const, policy: policy.value },
);
</script>

<template>
  <CommandDialog title="Change the policy" action="Change policy" :command="change" :wide="current === 'uncontrolled'">
    <fieldset class="stack">
      <legend>Trains are re-advised under the policy that you choose</legend>
      <label v-for="choice in OPERATING_POLICIES" :key="choice" class="row">
        <input v-model="policy" type="radio" name="policy" :value="choice" />
        <span>
          <PolicyLabel :policy="choice" /> <span v-if="choice === current" class="muted">(now)</span><br />
          <span class="small muted">{{ POLICY_DESCRIPTIONS[choice] }}</span>
        </span>
      </label>
    </fieldset>
    <ChangePreview v-if="current === 'uncontrolled' && change" :change :time-s />
  </CommandDialog>
</template>
