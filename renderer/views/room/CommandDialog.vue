<script setup lang="ts">
import { Pause } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { messageOf } from '../../../shared/api/errors.ts';
import { InputError } from '../../../shared/faults.ts';
import type { OperatorCommand } from '../../../shared/operation/commands.ts';
import { api } from '../../api/index.ts';
import TextField from '../../components/ui/TextField.vue';
import UiButton from '../../components/ui/UiButton.vue';
import UiModal from '../../components/ui/UiModal.vue';
import { useTask } from '../../composables/task.ts';
import { toast } from '../../composables/toasts.ts';
import { useSession } from '../../stores/session.ts';

type WithoutReason<Command> = Command extends { reason: string } ? Omit<Command, 'reason'> : never;
type ReasonedCommand = WithoutReason<OperatorCommand>;

/** Confirms a command that changes what trains are told, and takes the reason that is logged with it. */
const props = defineProps<{
  title: string;
  /** The verb on the button that goes ahead. */
  action: string;
  /** Null while there is nothing that can be sent. */
  command: ReasonedCommand | null;
  wide?: boolean;
}>();
const emit = defineEmits<{ close: [] }>();

const session = useSession();
const sending = useTask();
const reason = ref('');
const tried = ref(false);

const refusal = computed(() =>
  sending.error instanceof InputError
    ? sending.error.faults.map(({ cause }) => cause).join('; ')
    : messageOf(sending.error),
);

async function send(): Promise<void> {
  tried.value = true;
  if (!props.command || !reason.value.trim() || sending.working) return;
  const command = { ...props.command, reason: reason.value };
  await sending.run(() => api.days.command(command));
  if (sending.error) return;
  const needsNextSecond = command.kind === 'disturb' || command.kind === 'feeding';
  if (needsNextSecond && session.status?.phase === 'paused')
    toast('Logged. The day is paused: run it to see the effect.');
  emit('close');
}
</script>

<template>
  <UiModal open :title :wide @update:open="emit('close')" @submit="send">
    <slot />
    <TextField
      v-model="reason"
      label="Reason"
      hint="It is logged with the action."
      :maxlength="500"
      :error="tried && !reason.trim() ? 'Give a reason for the log' : undefined"
    />
    <p v-if="sending.error" role="alert"><strong>Not done:</strong> {{ refusal }}</p>
    <template #footer>
      <UiButton
        v-if="session.status?.mode === 'simulation' && session.status.phase === 'playing'"
        variant="quiet"
        :icon="Pause"
        @click="api.days.command({ kind: 'pause' })"
      >
        Pause the day
      </UiButton>
      <span class="spacer" />
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :disabled="!command || sending.working">{{ action }}</UiButton>
    </template>
  </UiModal>
</template>
