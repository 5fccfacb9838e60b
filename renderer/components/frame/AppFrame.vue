<script setup lang="ts">
import { RouterView, useRouter } from 'vue-router';
import type { MenuCommand, MenuView } from '../../../shared/api/system.ts';
import { api, connection, isDesktop } from '../../api/index.ts';
import { backUpDatabase } from '../../composables/backup.ts';
import { useFocusKeeping } from '../../composables/focus-keeping.ts';
import { pressWithCtrl, useShortcuts } from '../../composables/shortcuts.ts';
import { toastError } from '../../composables/toasts.ts';
import { finishTyping, focusedField } from '../../composables/typing.ts';
import { useOpening } from '../../stores/opening.ts';
import { usePreferences } from '../../stores/preferences.ts';
import ConfirmDialog from './ConfirmDialog.vue';
import FileOpener from './FileOpener.vue';
import NavigationRail from './NavigationRail.vue';
import { SECTIONS } from './sections.ts';
import StatusBanners from './StatusBanners.vue';
import ToastStack from './ToastStack.vue';

const ROUTE_OF_MENU_VIEW: Partial<Record<MenuView, string>> = { 'control-room': 'room', scenarios: 'scenario' };

usePreferences();
useFocusKeeping();
const router = useRouter();
const opening = useOpening();

async function obey(command: MenuCommand): Promise<unknown> {
  switch (command.type) {
    case 'show':
      return router.push(`/${ROUTE_OF_MENU_VIEW[command.view] ?? command.view}`);
    case 'open':
      return opening.open(command.file);
    case 'backup':
      return backUpDatabase();
    case 'undo':
    case 'redo':
      // A view with a history of its own comes first. With no field in focus, the browser would change the last one.
      return (
        pressWithCtrl(command.type === 'undo' ? 'z' : 'y') || (focusedField() && document.execCommand(command.type))
      );
  }
}

window.addEventListener('beforeunload', finishTyping);
api.system.menu((command) => obey(command).catch(toastError));
router.onError(toastError);
useShortcuts({
  ...Object.fromEntries(SECTIONS.map(({ name }, index) => [`Alt+${index + 1}`, () => router.push(`/${name}`)])),
  '?': () => router.push('/help/keyboard'),
  // On the desktop, these belong to the menu.
  ...(!isDesktop && { F1: () => router.push('/help'), 'Ctrl+o': opening.chooseScenario }),
});
</script>

<template>
  <div class="frame">
    <NavigationRail />
    <main>
      <StatusBanners />
      <div class="view" :class="{ stale: connection.state === 'lost' }"><RouterView /></div>
      <FileOpener />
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

main,
.view {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
</style>
