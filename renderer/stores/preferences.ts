import { defineStore } from 'pinia';
import { computed, ref, watchEffect, type WritableComputedRef } from 'vue';
import { DEFAULT_SETTINGS, type Settings } from '../../shared/api/system.ts';
import { PALETTES, type ThemeName } from '../../shared/charts/palette.ts';
import { api } from '../api/index.ts';
import { toastError } from '../composables/toasts.ts';

function publish(theme: ThemeName): void {
  const { style } = document.documentElement;
  const { policies, ...colours } = PALETTES[theme];
  style.colorScheme = theme;
  for (const [name, colour] of Object.entries(colours)) {
    style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour);
  }
  for (const [policy, colour] of Object.entries(policies)) style.setProperty(`--policy-${policy}`, colour);
}

/** The host keeps the settings, so that every window agrees. Assigning to one changes it there. */
export const usePreferences = defineStore('preferences', () => {
  // The last theme is also kept here, so that the page does not flash before the host has answered.
  const lastTheme = localStorage.getItem('theme') === 'light' ? 'light' : 'dark';
  const settings = ref<Settings>({ ...DEFAULT_SETTINGS, theme: lastTheme });
  api.system.settings((latest) => (settings.value = latest));

  function setting<Key extends keyof Settings>(key: Key): WritableComputedRef<Settings[Key]> {
    return computed({
      get: () => settings.value[key],
      set: (value) => {
        settings.value[key] = value;
        api.system.changeSettings({ [key]: value }).catch(toastError);
      },
    });
  }

  const lightQuery = matchMedia('(prefers-color-scheme: light)');
  const systemIsLight = ref(lightQuery.matches);
  lightQuery.onchange = ({ matches }) => (systemIsLight.value = matches);

  const theme = setting('theme');
  const themeName = computed<ThemeName>(() => {
    if (theme.value !== 'system') return theme.value;
    return systemIsLight.value ? 'light' : 'dark';
  });
  watchEffect(() => {
    publish(themeName.value);
    localStorage.setItem('theme', themeName.value);
  });

  return {
    theme,
    palette: computed(() => PALETTES[themeName.value]),
    distanceUnit: setting('distanceUnit'),
    muted: setting('alarmsMuted'),
  };
});
