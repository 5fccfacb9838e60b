<script setup lang="ts">
import { DatabaseBackup } from 'lucide-vue-next';
import { onMounted, shallowRef } from 'vue';
import { RouterLink } from 'vue-router';
import type { SystemInfo } from '../../../shared/api/system.ts';
import { api } from '../../api/index.ts';
import LinkSettings from '../../components/link/LinkSettings.vue';
import CheckField from '../../components/ui/CheckField.vue';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiPanel from '../../components/ui/UiPanel.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { backUpDatabase } from '../../composables/backup.ts';
import { useTask } from '../../composables/task.ts';
import { usePreferences } from '../../stores/preferences.ts';

const THEMES = [
  { value: 'dark', label: 'Dark' },
  { value: 'light', label: 'Light' },
  { value: 'system', label: 'As the system' },
] as const;
const UNITS = [
  { value: 'km', label: 'Kilometres' },
  { value: 'miles', label: 'Miles and chains' },
] as const;

const preferences = usePreferences();
const info = shallowRef<SystemInfo>();
const reading = useTask();
const backup = useTask();

async function readInfo(): Promise<void> {
  info.value = await reading.run(() => api.system.info());
}

onMounted(readInfo);
</script>

<template>
  <ViewPage title="Settings">
    <div class="columns">
      <div class="stack">
        <UiPanel title="Display">
          <dl class="fact-list display">
            <dt>Theme</dt>
            <dd><SegmentedControl v-model="preferences.theme" label="Theme" :options="THEMES" /></dd>
            <dt>Distances</dt>
            <dd><SegmentedControl v-model="preferences.distanceUnit" label="Distances" :options="UNITS" /></dd>
            <dt>Alarms</dt>
            <dd><CheckField v-model="preferences.muted" label="Mute the sound" /></dd>
          </dl>
        </UiPanel>
        <UiPanel title="Data">
          <FailedState
            v-if="reading.error"
            title="Its place could not be read"
            :error="reading.error"
            @retry="readInfo"
          />
          <WorkingState v-else-if="!info" title="Reading" />
          <div v-else class="stack">
            <dl class="fact-list">
              <dt>Database</dt>
              <dd>
                <code>{{ info.databaseFile }}</code>
              </dd>
              <dt>Log file</dt>
              <dd>
                <code>{{ info.logFile }}</code>
              </dd>
              <dt>Version</dt>
              <dd>Headroom {{ info.version }}</dd>
            </dl>
            <p class="muted small">
              A backup holds every run, and can be made while a day is running. To keep the data elsewhere, see
              <RouterLink to="/help/installing">Installing</RouterLink>.
            </p>
            <div>
              <UiButton :icon="DatabaseBackup" :disabled="backup.working" @click="backup.run(backUpDatabase)">
                {{ backup.working ? 'Backing up…' : 'Back up the database' }}
              </UiButton>
            </div>
            <FailedState v-if="backup.error" title="No backup was made" :error="backup.error" />
          </div>
        </UiPanel>
      </div>
      <UiPanel title="Link to the trains"><LinkSettings /></UiPanel>
    </div>
  </ViewPage>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(440px, 1fr));
  align-items: start;
  gap: var(--space-3);
  max-width: 1400px;
}

.display {
  align-items: center;
  row-gap: var(--space-3);
}
</style>
