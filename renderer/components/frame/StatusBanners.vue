<script setup lang="ts">
import { TriangleAlert, Unplug, X } from 'lucide-vue-next';
import { ref, shallowRef, watchEffect } from 'vue';
import type { Notice } from '../../../shared/api/system.ts';
import { formatDuration } from '../../../shared/wording/quantities.ts';
import { api, connection } from '../../api/index.ts';

const notices = shallowRef<Notice[]>([]);
api.system.notices((standing) => (notices.value = standing));

const lostForS = ref(0);
watchEffect((onCleanup) => {
  const { state, sinceMs } = connection.value;
  if (state !== 'lost') return;
  lostForS.value = 0;
  const timer = setInterval(() => (lostForS.value = Math.round((Date.now() - sinceMs) / 1000)), 1000);
  onCleanup(() => clearInterval(timer));
});
</script>

<template>
  <div v-if="connection.state === 'lost'" class="banner urgent row">
    <Unplug :size="16" aria-hidden="true" />
    <strong role="alert">Connection lost.</strong>
    <span class="figures">
      What you see is {{ formatDuration(lostForS) }} old. Reconnecting. If Headroom was started again, open the new
      address that it printed.
    </span>
  </div>
  <div
    v-for="{ id, severity, message } in notices"
    :key="id"
    class="banner row"
    :class="{ urgent: severity === 'alarm' }"
  >
    <TriangleAlert :size="16" aria-hidden="true" />
    <span class="spacer" role="alert">{{ message }}</span>
    <button type="button" class="text-button row" @click="api.system.dismissNotice({ id })">
      Dismiss <X :size="14" aria-hidden="true" />
    </button>
  </div>
</template>

<style scoped>
.banner {
  flex: none;
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border-strong);
  background: var(--raised);
  overflow-wrap: anywhere;
}

/* Inverted and not red: this is about the workstation, and red is kept for the voltage. */
.urgent {
  background: var(--text);
  color: var(--ground);
}

.text-button {
  flex: none;
}
</style>
