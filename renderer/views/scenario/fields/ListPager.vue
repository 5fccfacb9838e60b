<script setup lang="ts">
import { ChevronLeft, ChevronRight } from 'lucide-vue-next';
import { formatNumber } from '../../../../shared/wording/quantities.ts';
import UiButton from '../../../components/ui/UiButton.vue';

defineProps<{ count: number; pageSize: number; noun: string }>();
const page = defineModel<number>({ required: true });
</script>

<template>
  <div v-if="count > pageSize" class="row">
    <UiButton
      small
      variant="quiet"
      :icon="ChevronLeft"
      :label="`Previous page: ${noun}`"
      :disabled="page === 0"
      @click="page--"
    />
    <span class="muted small figures">
      {{ formatNumber(page * pageSize + 1) }}–{{ formatNumber(Math.min(count, (page + 1) * pageSize)) }} of
      {{ formatNumber(count) }}
    </span>
    <UiButton
      small
      variant="quiet"
      :icon="ChevronRight"
      :label="`Next page: ${noun}`"
      :disabled="(page + 1) * pageSize >= count"
      @click="page++"
    />
  </div>
</template>
