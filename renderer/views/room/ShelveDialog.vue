<script setup lang="ts">
import { ref } from 'vue';
import { MAX_SHELVE_S } from '../../../shared/operation/commands.ts';
import type { Alarm } from '../../../shared/operation/events.ts';
import { ALARM_TITLES } from '../../../shared/operation/wording.ts';
import { formatDuration } from '../../../shared/wording/quantities.ts';
import { api } from '../../api/index.ts';
import SegmentedControl from '../../components/ui/SegmentedControl.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiModal from '../../components/ui/UiModal.vue';
import { unbroken } from '../../components/ui/unbroken.ts';

const DURATIONS = [300, 900, 3600, MAX_SHELVE_S].map((value) => ({ value, label: formatDuration(value) }));

const props = defineProps<{ alarm: Alarm }>();
const emit = defineEmits<{ close: [] }>();
const durationS = ref(DURATIONS[1].value);

async function shelve(): Promise<void> {
  const command = { kind: 'shelve' as const, alarm: props.alarm.id, durationS: durationS.value };
  emit('close');
  await api.days.command(command);
}
</script>

<template>
  <UiModal open title="Shelve the alarm" @update:open="emit('close')" @submit="shelve">
    <p>
      <strong>{{ ALARM_TITLES[alarm.kind] }}.</strong> {{ unbroken(alarm.message) }}
    </p>
    <p class="muted">It stays listed but makes no sound, and comes back by itself when the time is up.</p>
    <div><SegmentedControl v-model="durationS" label="Shelve for" :options="DURATIONS" /></div>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary">Shelve</UiButton>
    </template>
  </UiModal>
</template>
