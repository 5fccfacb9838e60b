<script setup lang="ts">
import { ArrowDownLeft, ArrowUpRight, Ban, MessagesSquare, Pause, Play } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import { formatClock } from '../../../shared/clock.ts';
import type { LoggedMessage, MessageQuery } from '../../../shared/link/traffic.ts';
import { DROP_REASON_NAMES, MESSAGE_KIND_NAMES } from '../../../shared/link/wording.ts';
import { formatCount, formatNumber, NO_VALUE } from '../../../shared/wording/quantities.ts';
import EmptyState from '../ui/EmptyState.vue';
import FailedState from '../ui/FailedState.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import TextField from '../ui/TextField.vue';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiModal from '../ui/UiModal.vue';
import WorkingState from '../ui/WorkingState.vue';
import { indentXml } from './indent-xml.ts';
import { useMessagePages } from './useMessagePages.ts';

const SELECTIONS = [
  { value: 'all', label: 'All' },
  { value: 'no-reports', label: 'Hide reports' },
  { value: 'dropped', label: 'Dropped' },
] as const;

const props = defineProps<{ runId: string; live?: boolean }>();

const selection = ref<MessageQuery['selection']>('all');
const train = ref('');
const paused = ref(false);
/** Rows hold still under the pointer and the keyboard, or none could be chosen. */
const pointedAt = ref(false);
const focused = ref(false);
const shown = shallowRef<LoggedMessage | null>(null);

const pages = useMessagePages(
  () => ({ runId: props.runId, selection: selection.value, train: train.value }),
  () => props.live && !paused.value && !pointedAt.value && !focused.value && !shown.value,
);
const detailOpen = computed({ get: () => shown.value !== null, set: (open) => open || (shown.value = null) });

function showOlder(): Promise<void> {
  paused.value = true;
  return pages.showOlder();
}
</script>

<template>
  <div class="inspector">
    <div class="tools row">
      <SegmentedControl v-model="selection" label="Messages shown" :options="SELECTIONS" />
      <TextField
        v-model="train"
        class="search"
        label="Train number"
        hide-label
        type="search"
        placeholder="Train"
        :maxlength="8"
      />
      <span class="spacer muted small truncate figures">{{ formatCount(pages.total, 'message') }}</span>
      <UiButton
        v-if="live"
        :icon="paused ? Play : Pause"
        :label="paused ? 'Follow new messages' : 'Hold the list still'"
        @click="paused = !paused"
      />
    </div>
    <FailedState
      v-if="pages.error"
      title="The messages could not be read"
      :error="pages.error"
      @retry="pages.showNewest"
    />
    <WorkingState v-else-if="!pages.messages" title="Reading the messages" />
    <EmptyState
      v-else-if="pages.total === 0"
      :icon="MessagesSquare"
      title="No messages"
      :text="live ? 'Each is listed here as it is sent or received.' : 'Only a day that ran over a link has them.'"
    />
    <div v-else class="rows">
      <table v-if="pages.messages.length > 0" class="table" aria-label="SFERA messages, newest first">
        <thead>
          <tr>
            <th>Time</th>
            <th>Train</th>
            <th>Message</th>
          </tr>
        </thead>
        <tbody
          @pointerenter="pointedAt = true"
          @pointerleave="pointedAt = false"
          @focusin="focused = ($event.target as Element).matches(':focus-visible')"
          @focusout="focused = false"
        >
          <tr v-for="message in pages.messages" :key="message.sequence" class="clickable" @click="shown = message">
            <td class="figures muted">{{ formatClock(message.timeS) }}</td>
            <td>{{ message.train || NO_VALUE }}</td>
            <td class="what">
              <div class="row">
                <ArrowDownLeft
                  v-if="message.direction === 'in'"
                  :size="14"
                  class="muted"
                  role="img"
                  aria-label="Received"
                />
                <ArrowUpRight v-else :size="14" role="img" aria-label="Sent" />
                <button type="button" class="text-button">{{ MESSAGE_KIND_NAMES[message.kind] }}</button>
                <template v-if="message.dropped">
                  <UiBadge :icon="Ban">{{ DROP_REASON_NAMES[message.dropped.reason] }}</UiBadge>
                  <span class="muted small truncate">{{ message.dropped.detail }}</span>
                </template>
              </div>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-else class="foot muted">{{ pages.older ? 'None of the latest messages match.' : 'No message matches.' }}</p>
      <p v-if="pages.older" class="foot"><UiButton small @click="showOlder">Show older</UiButton></p>
    </div>
    <UiModal v-model:open="detailOpen" wide :title="shown ? MESSAGE_KIND_NAMES[shown.kind] : ''">
      <template v-if="shown">
        <p class="muted">
          Message {{ formatNumber(shown.sequence) }}, {{ shown.direction === 'in' ? 'received' : 'sent' }} at
          {{ formatClock(shown.timeS) }} on <code class="topic">{{ shown.topic }}</code>
        </p>
        <p v-if="shown.dropped">
          <strong>Dropped ({{ DROP_REASON_NAMES[shown.dropped.reason] }}):</strong> {{ shown.dropped.detail }}
        </p>
        <pre tabindex="0" role="region" aria-label="The message as XML">{{ indentXml(shown.xml) }}</pre>
      </template>
    </UiModal>
  </div>
</template>

<style scoped>
.inspector {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-height: 0;
}

.tools,
.foot {
  padding: var(--space-2) var(--space-3);
}

.search {
  width: 100px;
}

.rows {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
}

.table td {
  padding-block: 3px;
  white-space: nowrap;
}

.what {
  width: 100%;
  max-width: 0;
}

.what .text-button {
  font-weight: 500;
}

.topic {
  overflow-wrap: anywhere;
}

pre {
  max-height: 55vh;
  margin: 0;
  padding: var(--space-3);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--ground);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
