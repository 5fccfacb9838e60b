<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { MappableName, Mapping, NameKind } from '../../../../shared/api/imports.ts';
import { mappingKey, mappingTargets, withMapping } from '../../../../shared/editing/mappings.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { quote } from '../../../../shared/validation/structure.ts';
import SelectField from '../../../components/ui/SelectField.vue';
import UiButton from '../../../components/ui/UiButton.vue';
import { sentence } from '../fields/field-spec.ts';
import ListPager from '../fields/ListPager.vue';

/** A national feed has thousands of stops to choose from, so only a few lists are built at a time. */
const PAGE_SIZE = 6;
const LABELS: Record<NameKind, (name: string) => string> = {
  column: (name) => `Column ${quote(name)}`,
  station: (name) => `Station ${quote(name)}`,
  stock: (name) => `Stock for ${quote(name)}`,
  track: (name) => `Track ${quote(name)}`,
  stop: (name) => `${name}, in the file`,
};
const LEFT_OUT: Record<NameKind, string> = {
  column: 'Leave out',
  station: 'Not on the corridor',
  stock: 'Leave these trains out',
  track: 'The usual track',
  stop: 'None: it has no trains',
};

const props = defineProps<{ scenario: Scenario; names: MappableName[]; stops: string[] }>();
const mappings = defineModel<Mapping[]>('mappings', { required: true });
const showsAll = ref(false);
const page = ref(0);

const keys = computed(() => new Set(mappings.value.map(mappingKey)));
const open = computed(() => props.names.filter(({ recognised }) => !recognised));
const listed = computed(() => (showsAll.value ? props.names : open.value));
const shown = computed(() => listed.value.slice(page.value * PAGE_SIZE, (page.value + 1) * PAGE_SIZE));
const unknownStations = computed(() => props.names.filter(({ kind, to }) => kind === 'station' && to === null));
watch(listed, ({ length }) => page.value * PAGE_SIZE >= length && (page.value = 0));

function optionsOf({ kind, name, to }: MappableName): { value: string | null; label: string }[] {
  const targets =
    kind === 'stop'
      ? [...new Set([...(to ? [to] : []), ...props.stops])].map((id) => ({ id, name: id }))
      : mappingTargets(kind, props.scenario);
  const isMapped = keys.value.has(mappingKey({ kind, name }));
  return [
    ...(to === null || (isMapped && kind !== 'stop')
      ? [{ value: null, label: to === null ? 'Choose…' : 'Forget the mapping' }]
      : []),
    { value: '', label: LEFT_OUT[kind] },
    ...targets.map(({ id, name: label = id }) => ({ value: id, label: kind === 'column' ? sentence(label) : label })),
  ];
}

function map({ kind, name }: MappableName, to: string | null): void {
  mappings.value = withMapping(mappings.value, kind, name, to === null || (kind === 'stop' && !to) ? undefined : to);
}

function leaveOutUnknownStations(): void {
  mappings.value = unknownStations.value.reduce(
    (all, { kind, name }) => withMapping(all, kind, name, ''),
    mappings.value,
  );
}
</script>

<template>
  <section class="names">
    <div class="row">
      <h3 class="field-label">Names</h3>
      <span class="spacer muted small">
        {{ open.length > 0 ? 'Say what these mean. Your choices are remembered.' : 'All were recognised.' }}
      </span>
      <ListPager v-model="page" :count="listed.length" :page-size="PAGE_SIZE" noun="name" />
      <UiButton v-if="unknownStations.length > 1" small @click="leaveOutUnknownStations"
        >Leave out unknown stations</UiButton
      >
      <UiButton v-if="open.length < names.length" small variant="quiet" @click="showsAll = !showsAll">
        {{ showsAll ? 'Hide the recognised' : 'Show all' }}
      </UiButton>
    </div>
    <div v-if="shown.length > 0" class="fields">
      <SelectField
        v-for="each in shown"
        :key="mappingKey(each)"
        :label="LABELS[each.kind](each.name)"
        :options="optionsOf(each)"
        :model-value="each.to"
        @update:model-value="map(each, $event)"
      />
    </div>
  </section>
</template>

<style scoped>
.names {
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: end;
  gap: var(--space-2) var(--space-4);
  margin-block: var(--space-1);
  overflow-wrap: anywhere;
}
</style>
