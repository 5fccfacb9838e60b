<script setup lang="ts">
import { CircleAlert, CircleCheck, Map as MapIcon, TriangleAlert } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { useRouter } from 'vue-router';
import type { ImportResult } from '../../../shared/api/imports.ts';
import type { Path } from '../../../shared/validation/structure.ts';
import { formatCount } from '../../../shared/wording/quantities.ts';
import ScenarioPicker from '../../components/scenario/ScenarioPicker.vue';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import SelectField from '../../components/ui/SelectField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiTabs from '../../components/ui/UiTabs.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useFileDrop } from '../../composables/file-drop.ts';
import { useTask } from '../../composables/task.ts';
import { usePreferences } from '../../stores/preferences.ts';
import ImportDialog from './dialogs/ImportDialog.vue';
import ProblemsDialog from './dialogs/ProblemsDialog.vue';
import { useEditor } from './editor-store.ts';
import EditorMap from './EditorMap.vue';
import EditorToolbar from './EditorToolbar.vue';
import { choicesOf } from './fields/field-spec.ts';
import RepairNotice from './RepairNotice.vue';
import { SECTIONS, sectionOf } from './sections/index.ts';

const DISTANCE_CHOICES = [
  { value: 'km', label: 'km' },
  { value: 'miles', label: 'Miles' },
] as const;

const props = defineProps<{ section?: string }>();
const editor = useEditor();
const preferences = usePreferences();
const router = useRouter();
const importDialog = useTemplateRef('importDialog');
const listingProblems = ref(false);
const showsMap = ref(true);

const opening = useTask();
const open = (): Promise<unknown> => opening.run(editor.open);
void open();

const shown = computed(() => SECTIONS.find(({ value }) => value === props.section) ?? SECTIONS[0]);
const showSection = (section: string): Promise<unknown> => router.replace({ name: 'scenario', params: { section } });
const tabs = computed(() =>
  SECTIONS.map(({ value, label }) => ({
    value,
    label,
    count: editor.faults.filter(({ path }) => sectionOf(path) === value).length,
  })),
);

const feedings = computed(() => choicesOf(editor.scenario?.supply.feedings ?? []));
const pickedFeeding = ref('');
const mapFeeding = computed({
  get: () =>
    feedings.value.some(({ value }) => value === pickedFeeding.value)
      ? pickedFeeding.value
      : (editor.scenario?.control.feeding ?? ''),
  set: (id) => (pickedFeeding.value = id),
});
const sectionBindings = computed(() => {
  if (shown.value.value === 'feedings') return { shownFeeding: mapFeeding.value };
  return shown.value.value === 'timetable' ? { onImport: () => importDialog.value?.show() } : {};
});

const verdict = computed(() => {
  if (editor.faults.length > 0) return { icon: CircleAlert, text: formatCount(editor.faults.length, 'fault') };
  if (editor.warnings.length > 0) return { icon: TriangleAlert, text: formatCount(editor.warnings.length, 'warning') };
  return { icon: CircleCheck, text: editor.sound ? 'No faults' : 'Checking' };
});

async function goTo(path: Path): Promise<void> {
  await showSection(sectionOf(path));
  // The dialog gives the focus back as it closes, and must do so first.
  await nextTick();
  editor.sought = path;
}

function showImported({ imported }: ImportResult): Promise<unknown> {
  if ('stations' in imported) return showSection('route');
  return showSection('timetable' in imported ? 'timetable' : 'rollingStock' in imported ? 'stock' : 'profile');
}

useFileDrop((file) => {
  if (!importDialog.value || /\.(ya?ml|json|headroom-day)$/i.test(file.name)) return false;
  void importDialog.value.show(file);
  return true;
});
</script>

<template>
  <ViewPage title="Scenario">
    <template #context>
      <ScenarioPicker :shown="editor.scenario?.name" />
      <span class="muted small" role="status">{{ editor.unsaved ? 'Not saved' : '' }}</span>
    </template>
    <template v-if="editor.scenario" #actions>
      <EditorToolbar :scenario="editor.scenario" @import="importDialog?.show()" @faults="listingProblems = true" />
    </template>

    <template v-if="editor.scenario">
      <div v-if="editor.rival" class="notice row" role="alert">
        <span class="spacer">
          These changes to <strong>{{ editor.scenario.name }}</strong> are not saved. The rest of the console is using
          <strong>{{ editor.rival.name }}</strong>{{
            editor.rival.name === editor.scenario.name ? ' without them' : ''
          }}.
        </span>
        <UiButton small @click="editor.publish">Keep editing</UiButton>
        <UiButton small @click="editor.editCurrent">Discard the changes</UiButton>
      </div>
      <RepairNotice class="notice" @faults="listingProblems = true" />
      <p v-if="editor.keepingFailure" class="notice" role="alert">
        Unsaved changes will be lost if this window closes: {{ editor.keepingFailure }}
      </p>
      <EditorMap v-show="showsMap" :scenario="editor.scenario" :feeding-id="mapFeeding" />
      <UiTabs
        class="sections"
        label="Parts of the scenario"
        :tabs="tabs"
        :model-value="shown.value"
        @update:model-value="showSection"
      >
        <template #actions>
          <div class="row">
            <SegmentedControl v-model="preferences.distanceUnit" label="Distances" :options="DISTANCE_CHOICES" />
            <UiButton variant="quiet" :icon="MapIcon" :aria-pressed="showsMap" @click="showsMap = !showsMap"
              >Map</UiButton
            >
            <SelectField
              v-model="mapFeeding"
              class="feeding"
              label="Feeding on the map"
              hide-label
              :options="feedings"
            />
            <UiButton
              class="verdict"
              :variant="editor.faults.length > 0 ? undefined : 'quiet'"
              :icon="verdict.icon"
              @click="listingProblems = true"
            >
              {{ verdict.text }}
            </UiButton>
          </div>
        </template>
        <div :key="shown.value" class="section stack">
          <component :is="shown.component" :scenario="editor.scenario" v-bind="sectionBindings" />
        </div>
      </UiTabs>
      <ImportDialog ref="importDialog" :scenario="editor.scenario" @applied="showImported" />
      <ProblemsDialog v-model:open="listingProblems" @go="goTo" />
    </template>
    <FailedState
      v-else-if="opening.error"
      title="The scenario could not be opened"
      :error="opening.error"
      @retry="open"
    />
    <WorkingState v-else title="Opening the scenario" />
  </ViewPage>
</template>

<style scoped>
.notice {
  flex: none;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--accent-soft);
}

.sections {
  flex: 1;
  min-height: 240px;
}

.feeding {
  width: 120px;
}

.verdict {
  min-width: 112px;
}

.section {
  padding-top: var(--space-3);
}

.section :deep(.editor-columns) {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: var(--space-3);
}

.section :deep(.editor-columns.with-list) {
  grid-template-columns: minmax(300px, 1fr) minmax(0, 2.5fr);
}
</style>
