<script setup lang="ts">
import type { Component } from 'vue';
import { RouterLink, type RouteLocationRaw } from 'vue-router';

defineProps<{
  variant?: 'primary' | 'quiet';
  small?: boolean;
  icon?: Component;
  /** The name of a button that shows only its icon. */
  label?: string;
  /** Makes it a link to a view. */
  to?: RouteLocationRaw;
}>();
</script>

<template>
  <component
    :is="to ? RouterLink : 'button'"
    v-bind="to ? { to } : { type: 'button' }"
    class="button"
    :class="[variant, { small, 'icon-only': !$slots.default }]"
    :aria-label="label"
    :title="label"
  >
    <component :is="icon" v-if="icon" :size="small ? 14 : 16" aria-hidden="true" />
    <slot />
  </component>
</template>
