<script setup lang="ts">
import {
  ClipboardList,
  EyeOff,
  Flag,
  GitCompareArrows,
  History,
  Plus,
  Unplug,
  Volume2,
  VolumeX,
} from 'lucide-vue-next';
import { computed, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { OperatingPolicy, SuggestedCommand } from '../../../shared/operation/commands.ts';
import type { Day, SessionStatus } from '../../../shared/operation/day.ts';
import type { Alarm } from '../../../shared/operation/events.ts';
import type { Frame, Status } from '../../../shared/operation/frame.ts';
import { formatDuration } from '../../../shared/wording/quantities.ts';
import { api, connection } from '../../api/index.ts';
import { provideDay } from '../../components/day/context.ts';
import DayHeader from '../../components/day/DayHeader.vue';
import DayVerdict from '../../components/day/DayVerdict.vue';
import DayScreen from '../../components/day/DayScreen.vue';
import FittedSupplyButton from '../../components/day/FittedSupplyButton.vue';
import MessagesButton from '../../components/day/MessagesButton.vue';
import StatusLine from '../../components/day/StatusLine.vue';
import LinkHealthPanel from '../../components/link/LinkHealthPanel.vue';
import { useLinkHealth } from '../../components/link/useLinkHealth.ts';
import UiButton from '../../components/ui/UiButton.vue';
import { usePaced } from '../../composables/paced.ts';
import { useRunningClock } from '../../composables/running-clock.ts';
import { useShortcuts } from '../../composables/shortcuts.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useSelection } from '../../stores/selection.ts';
import { useSession } from '../../stores/session.ts';
import AdviceDialog, { type AdviceSubject } from './AdviceDialog.vue';
import CommandDialog from './CommandDialog.vue';
import DayBanner from './DayBanner.vue';
import DisturbanceDialog from './DisturbanceDialog.vue';
import FeedingDialog from './FeedingDialog.vue';
import LinkBanner from './LinkBanner.vue';
import PolicyDialog from './PolicyDialog.vue';
import RoomControls, { type Control } from './RoomControls.vue';
import ShelveDialog from './ShelveDialog.vue';

const PHASES: Record<SessionStatus['phase'], string> = {
  starting: 'Starting',
  playing: 'Running',
  paused: 'Paused',
  restarting: 'Restarting',
  finished: 'Finished',
  stopped: 'Ended by the operator',
  failed: 'Failed',
};

const props = defineProps<{ day: Pick<Day, 'scenario' | 'options'>; status: SessionStatus; frame: Frame }>();
defineEmits<{ leave: [] }>();

provideDay(() => props.day.scenario);
const router = useRouter();
const selection = useSelection();
const session = useSession();
const preferences = usePreferences();
const past = computed(() => ({ history: session.history, lines: session.lines }));
const pacedPast = usePaced(() => past.value, 250);

const live = computed(() => props.status.mode === 'live');
const clockS = useRunningClock(
  () => props.frame.timeS,
  () => (props.status.phase !== 'playing' ? 0 : live.value ? 1 : props.status.speed),
);
const stale = computed(() => session.staleS !== null);
// A lost connection has its own banner and hatching, over every view.
const markedStale = computed(() => stale.value && connection.value.state !== 'lost');
const operable = computed(() => session.running && !stale.value);
const detail = computed(() => {
  const { lateS, seed, conditions } = props.day.options;
  if (live.value && session.running) return 'Trains as they report';
  const drawn = [
    conditions === 'typical' && 'typical conditions',
    lateS > 0 && `up to ${formatDuration(lateS)} late`,
  ].filter(Boolean);
  return [PHASES[props.status.phase], ...drawn, ...(drawn.length > 0 ? [`seed ${seed}`] : [])].join(' · ');
});
const staleCause = computed(() =>
  props.status.phase === 'restarting'
    ? 'The controller is restarting; trains hold their last advice.'
    : 'Waiting for the controller.',
);

const { health } = useLinkHealth();
const calmStatus = usePaced(() => props.frame.status, 250);
/** The last frame cannot vouch for the present once the window or the centre is cut off. */
const shownStatus = computed((): Status | undefined => {
  const unseen = (text: string): Status => ({ kind: 'unseen', text, action: null });
  if (stale.value) return unseen('This window has no word from the centre. What it shows is old.');
  const isCutOff = live.value && health.value?.connection.connected === false;
  return isCutOff ? unseen('No report can arrive until the broker is back.') : calmStatus.value;
});

const dialog = shallowRef<
  | { name: Control; policy?: OperatingPolicy; feeding?: string }
  | { name: 'shelve'; alarm: Alarm }
  | { name: 'advice'; subject: AdviceSubject }
  | null
>(null);
const close = (): void => void (dialog.value = null);
watch(() => session.running, close);

function openSuggestion(command: SuggestedCommand): void {
  dialog.value =
    command.kind === 'advise'
      ? { name: 'advice', subject: { kind: 'advise', train: command.train, limit: command } }
      : { ...command, name: command.kind };
}

async function acknowledge(alarms: Alarm[]): Promise<void> {
  if (!operable.value || alarms.length === 0) return;
  await api.days.command({ kind: 'acknowledge', alarms: alarms.map(({ id }) => id) });
}
const toAcknowledge = computed(() => session.waitingAlarms.filter(({ id }) => id === shownStatus.value?.alarm));
const toggleSound = (): void => void (preferences.muted = !preferences.muted);

const advise = (train: string | null): void =>
  void (dialog.value = { name: 'advice', subject: { kind: 'advise', train } });

useShortcuts({
  a: () => acknowledge(session.waitingAlarms),
  m: toggleSound,
  s: () => operable.value && shownStatus.value?.action && openSuggestion(shownStatus.value.action.command),
  v: () => operable.value && advise(selection.train),
  h: () => router.push(`/handover/${props.status.runId}`),
});
</script>

<template>
  <DayHeader
    :mode="status.mode"
    :time-s="frame.timeS"
    :clock-s
    :name="day.scenario.name"
    :detail
    :unseen="!session.running || shownStatus?.kind === 'unseen'"
  >
    <RoomControls
      v-if="session.running"
      :live
      :paused="status.phase === 'paused'"
      :speed="status.speed"
      :policy="frame.policy"
      :feeding="frame.feeding.id"
      :shadow="frame.shadow"
      :disabled="stale"
      @open="dialog = { name: $event }" />
    <template v-else>
      <UiButton :icon="History" :to="`/replay/${status.runId}`">Replay</UiButton>
      <UiButton v-if="!live" :icon="GitCompareArrows" :to="`/what-if/${status.runId}`">What if</UiButton>
      <FittedSupplyButton :run-id="status.runId" />
      <UiButton variant="primary" :icon="Plus" @click="$emit('leave')">New day</UiButton>
    </template>
    <UiButton :icon="ClipboardList" label="Handover" :to="`/handover/${status.runId}`" />
    <MessagesButton v-if="live" :run-id="status.runId" :live="session.running"
  /></DayHeader>

  <DayBanner
    v-if="markedStale"
    class="stale"
    :icon="Unplug"
    :title="`Stale: these figures are ${formatDuration(session.staleS)} old.`"
    >{{ staleCause }}</DayBanner
  >
  <DayBanner
    v-else-if="!session.running"
    :icon="Flag"
    :title="status.phase === 'failed' ? 'The day failed.' : 'The day is over.'"
  >
    <span :style="{ flexShrink: status.error ? 1 : 0 }">{{ status.error }} Its log is in the library.</span>
    <DayVerdict v-if="!status.error" :live :run-id="status.runId" />
  </DayBanner>
  <DayBanner v-else-if="frame.shadow" :icon="EyeOff" title="Shadow mode."
    >Advice is computed, but no train is told.</DayBanner
  >
  <LinkBanner v-if="live" />
  <StatusLine v-if="session.running && shownStatus" :status="shownStatus">
    <UiButton v-if="operable && shownStatus.action" @click="openSuggestion(shownStatus.action.command)">
      {{ shownStatus.action.label }}…
    </UiButton>
    <UiButton v-if="operable && toAcknowledge.length > 0" @click="acknowledge(toAcknowledge)">Acknowledge</UiButton>
  </StatusLine>

  <DayScreen
    :frame
    v-bind="pacedPast"
    :operable
    :stale="markedStale"
    @acknowledge="acknowledge"
    @shelve="dialog = { name: 'shelve', alarm: $event }"
    @unshelve="api.days.command({ kind: 'unshelve', alarm: $event.id })"
    @change="(advisory, kind) => (dialog = { name: 'advice', subject: { kind, advisory } })"
    @advise="advise"
  >
    <template #sound>
      <UiButton
        small
        variant="quiet"
        :icon="preferences.muted ? VolumeX : Volume2"
        label="Mute the alarm sound (M)"
        :aria-pressed="preferences.muted"
        @click="toggleSound"
      />
    </template>
    <template v-if="live" #link><LinkHealthPanel /></template>
  </DayScreen>

  <PolicyDialog
    v-if="dialog?.name === 'policy'"
    :current="frame.policy"
    :suggested="dialog.policy"
    :time-s="frame.timeS"
    @close="close"
  />
  <FeedingDialog v-else-if="dialog?.name === 'feeding'" :frame :suggested="dialog.feeding" :live @close="close" />
  <DisturbanceDialog v-else-if="dialog?.name === 'disturb'" :frame @close="close" />
  <ShelveDialog v-else-if="dialog?.name === 'shelve'" :alarm="dialog.alarm" @close="close" />
  <AdviceDialog v-else-if="dialog?.name === 'advice'" :subject="dialog.subject" :frame @close="close" />
  <CommandDialog
    v-else-if="dialog?.name === 'shadow'"
    :title="frame.shadow ? 'Leave shadow mode' : 'Enter shadow mode'"
    :action="frame.shadow ? 'Send advice' : 'Stop sending advice'"
    :command="{ kind: 'shadow', shadow: !frame.shadow }"
    @close="close"
  >
    <p v-if="frame.shadow">Advice will be sent to trains again.</p>
    <p v-else>Advice will still be computed and shown, but not sent. Nothing will then prevent a dip.</p>
  </CommandDialog>
  <CommandDialog
    v-else-if="dialog?.name === 'stop'"
    title="End the day"
    action="End the day"
    :command="{ kind: 'stop' }"
    @close="close"
  >
    <p>No more advice will be given, and the day cannot be resumed. Its log stays in the library.</p>
  </CommandDialog>
</template>
