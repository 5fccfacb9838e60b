<script setup lang="ts">
import type { Compliance } from '../../../shared/results/criteria.ts';
import { COMPLIANCE_WORDS, NOT_JUDGED } from '../../../shared/wording/criteria.ts';
import UiBadge from '../ui/UiBadge.vue';

defineProps<{ compliance: Compliance }>();
</script>

<template>
  <UiBadge :tone="COMPLIANCE_WORDS[compliance].tone" :title="compliance === 'partly-judged' ? NOT_JUDGED : undefined">
    {{ COMPLIANCE_WORDS[compliance].text }}
  </UiBadge>
</template>
