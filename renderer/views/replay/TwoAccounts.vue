<script setup lang="ts">
import { computed } from 'vue';
import { lowestKv } from '../../../shared/operation/frame-patches.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { formatDuration, formatKv } from '../../../shared/wording/quantities.ts';
import { useDay } from '../../components/day/context.ts';
import { voltageCue } from '../../components/day/frame.ts';

/** A simulated second as it was on the railway, and as the centre saw it. The rest of the screen is the centre's. */
const props = defineProps<{ frame: Frame; railway: NonNullable<Frame['railway']> }>();
const day = useDay();

const accounts = computed(() => ({
  'On the railway': props.railway,
  'The centre saw': { ...props.frame.totals, kv: lowestKv(props.frame) },
}));
</script>

<template>
  <table class="figures" aria-label="The railway, and what the centre saw">
    <tr v-for="({ kv, minKv, infeasibleS }, name) in accounts" :key="name">
      <th scope="row">{{ name }}</th>
      <td :class="voltageCue(kv, day.limits).tone">{{ formatKv(kv) }} now</td>
      <td>lowest {{ formatKv(minKv) }}</td>
      <td :class="{ breach: infeasibleS > 0 }">{{ formatDuration(infeasibleS) }} below</td>
    </tr>
  </table>
</template>

<style scoped>
table {
  flex: none;
  border-spacing: var(--space-2) 0;
  border-radius: 4px;
  background: var(--surface);
  font-size: max(11px, 0.75em);
  line-height: 1.2;
  text-align: right;
  white-space: nowrap;
}
th {
  font-weight: 600;
}
</style>
