import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import { PALETTES, type Palette, type ThemeName } from '../../shared/charts/palette.ts';
import type { DistanceUnit } from '../../shared/wording/quantities.ts';

function publish(theme: ThemeName): void {
  const { style } = document.documentElement;
  const { policies, ...colours } = PALETTES[theme];
  style.colorScheme = theme;
  for (const [name, colour] of Object.entries(colours)) {
    style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour);
  }
  for (const [policy, colour] of Object.entries(policies)) style.setProperty(`--policy-${policy}`, colour);
}

export const usePreferences = defineStore('preferences', () => {
  const theme = ref<ThemeName>(localStorage.getItem('theme') === 'light' ? 'light' : 'dark');
  const distanceUnit = ref<DistanceUnit>('km');
  const muted = ref(false);
  const palette = computed<Palette>(() => PALETTES[theme.value]);

  watchEffect(() => {
    publish(theme.value);
    localStorage.setItem('theme', theme.value);
  });

  return { theme, distanceUnit, muted, palette };
});
