<script setup lang="ts">
import { FileDown, Printer, RefreshCw } from 'lucide-vue-next';
import { ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Day } from '../../../shared/operation/day.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { saveFile, sendFile } from '../../api/files.ts';
import { api, isDesktop } from '../../api/index.ts';
import FailedState from '../../components/ui/FailedState.vue';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import UiButton from '../../components/ui/UiButton.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import WorkingState from '../../components/ui/WorkingState.vue';
import { useTask } from '../../composables/task.ts';
import { useSession } from '../../stores/session.ts';
import HandoverSheet from './HandoverSheet.vue';
import { standalonePage } from './standalone.ts';

const SHIFTS = [8, 12, 24].map((hours) => ({ value: hours * 3600, label: `${hours} h` }));

const props = defineProps<{ runId: string }>();
const session = useSession();
const loading = useTask();
const shiftS = ref(SHIFTS[1].value);
/** The page stands still, so that what is printed is what was read. */
const taken = shallowRef<{ day: Day; frame: Frame; takenAt: Date }>();

async function load(): Promise<void> {
  const { runId } = props;
  taken.value = await loading.run(async () => {
    // The screen's frame is there even when the disk has refused the log.
    const shown = session.status?.runId === runId ? session.latest?.frame : null;
    const day = await api.days.show({ runId });
    const frame = shown ?? (await api.days.frame({ runId, timeS: day.span?.toS ?? 0 }));
    if (!frame) throw new Error('Not one second of this day was logged.');
    return { day, frame, takenAt: new Date() };
  });
}
watch(() => props.runId, load, { immediate: true });

const print = (): void => window.print();

const sheet = useTemplateRef('sheet');

/** The desktop's print dialog needs a printer, and a browser's can save a PDF by itself. */
async function savePdf(): Promise<void> {
  const file = standalonePage(sheet.value?.$el, `Handover ${props.runId}`);
  await saveFile(await sendFile(file), { asPdf: true });
}
</script>

<template>
  <ViewPage title="Handover">
    <template #context><SegmentedControl v-model="shiftS" label="Length of the shift" :options="SHIFTS" /></template>
    <template #actions>
      <UiButton to="/room">Back to the control room</UiButton>
      <UiButton :icon="RefreshCw" @click="load">Bring up to date</UiButton>
      <UiButton v-if="isDesktop" :icon="FileDown" :disabled="!taken" @click="savePdf">Save as PDF</UiButton>
      <UiButton variant="primary" :icon="Printer" :disabled="!taken" @click="print">Print</UiButton>
    </template>
    <FailedState v-if="loading.error" title="There is no handover" :error="loading.error" @retry="load" />
    <HandoverSheet v-else-if="taken" ref="sheet" v-bind="taken" :shift-s />
    <WorkingState v-else title="Reading the log" />
  </ViewPage>
</template>
