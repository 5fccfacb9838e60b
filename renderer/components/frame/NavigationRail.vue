<script setup lang="ts">
import { RouterLink, useRoute } from 'vue-router';
import mark from '../../mark.svg';
import RoomIndicator from '../../views/room/RoomIndicator.vue';
import { SECTIONS } from './sections.ts';

const route = useRoute();
</script>

<template>
  <nav aria-label="Views">
    <img :src="mark" alt="Headroom" width="30" height="30" />
    <RouterLink
      v-for="({ name, label, icon }, index) in SECTIONS"
      :key="name"
      :to="`/${name}`"
      :class="`to-${name}`"
      :aria-current="(route.meta.section ?? route.name) === name ? 'page' : undefined"
      :title="`${label} (Alt+${index + 1})`"
    >
      <component :is="icon" :size="20" :stroke-width="1.75" aria-hidden="true" />
      {{ label }}
      <RoomIndicator v-if="name === 'room'" />
    </RouterLink>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 2px;
  width: 76px;
  padding: 0 6px var(--space-2);
  border-right: 1px solid var(--border);
  background: var(--surface);
  overflow-y: auto;
}

img {
  margin: 11px auto 14px;
}

a {
  display: grid;
  justify-items: center;
  gap: var(--space-1);
  padding: 9px 2px 8px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-size: 11px;
  font-weight: 500;
  line-height: 1.2;
  text-align: center;
  text-decoration: none;
}

a:hover {
  background: var(--raised);
  color: var(--text);
}

a[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

.to-settings {
  margin-top: auto;
}

@media print {
  nav {
    display: none;
  }
}
</style>
