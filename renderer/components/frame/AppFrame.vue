<script setup lang="ts">
import { RouterView } from 'vue-router';
import { usePreferences } from '../../stores/preferences.ts';
import ConfirmDialog from './ConfirmDialog.vue';
import NavigationRail from './NavigationRail.vue';
import ToastStack from './ToastStack.vue';

usePreferences();
</script>

<template>
  <div class="frame">
    <NavigationRail />
    <main>
      <RouterView />
      <ConfirmDialog />
      <ToastStack />
    </main>
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  height: 100%;
}

main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
</style>
