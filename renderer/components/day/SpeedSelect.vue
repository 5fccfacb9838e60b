<script setup lang="ts">
import { computed } from 'vue';
import SelectField from '../ui/SelectField.vue';
import { SPEEDS } from './speeds.ts';

const speed = defineModel<number>({ required: true });
const options = computed(() =>
  [...new Set([...SPEEDS, speed.value])].sort((a, b) => a - b).map((value) => ({ value, label: `${value}×` })),
);
</script>

<template>
  <SelectField v-model="speed" class="speed" label="Speed" hide-label :options />
</template>

<style scoped>
.speed {
  flex: none;
  width: 72px;
}
</style>
