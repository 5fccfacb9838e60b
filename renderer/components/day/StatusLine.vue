<script setup lang="ts">
import { CircleCheck, EyeOff, OctagonAlert, ShieldCheck } from 'lucide-vue-next';
import type { Status } from '../../../shared/operation/frame.ts';
import { STATUS_NAMES } from '../../../shared/operation/wording.ts';
import { unbroken } from '../ui/unbroken.ts';

/** Each status has its own word, icon and fill, so that it can be told from across the room. */
const ICONS = { normal: CircleCheck, handled: ShieldCheck, act: OctagonAlert, unseen: EyeOff };

defineProps<{ status: Status }>();
</script>

<template>
  <section :class="['status-line', status.kind]" aria-label="Status">
    <strong class="word" role="status" data-testid="status">
      <component :is="ICONS[status.kind]" aria-hidden="true" />{{ STATUS_NAMES[status.kind] }}
    </strong>
    <p class="text spacer" :title="[status.text, status.response].join(' ')">
      <strong>{{ unbroken(status.text) }}</strong> {{ status.response }}
    </p>
    <slot />
  </section>
</template>

<style scoped>
.status-line {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-3);
  height: 2.9em;
  margin: var(--space-2) var(--space-2) 0;
  padding-right: var(--space-2);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  font-size: clamp(13px, 1.1vw, 21px);
  overflow: hidden;
}
.word {
  display: flex;
  align-items: center;
  align-self: stretch;
  gap: 0.35em;
  padding: 0 0.55em;
  font-size: 1.75em;
  font-weight: 750;
  white-space: nowrap;
}
.word svg {
  width: 1em;
  height: 1em;
}
.text {
  display: -webkit-box;
  min-width: 0;
  line-height: 1.25;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.normal .text strong {
  color: var(--text-muted);
  font-weight: 400;
}
.handled .word {
  background: var(--amber-fill);
  color: var(--on-amber-fill);
}
.act {
  border-color: var(--red);
  background: var(--red);
}
.unseen {
  border-color: var(--text);
  background: var(--text);
}
:is(.act, .unseen) > :is(.word, .text) {
  color: var(--surface);
}
.unseen::before,
.unseen::after {
  content: '';
  align-self: stretch;
  width: 4em;
  margin-right: calc(-1 * var(--space-2));
  background: repeating-linear-gradient(135deg, transparent 0 10px, var(--surface) 10px 20px);
}
</style>
