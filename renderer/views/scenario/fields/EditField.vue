<script setup lang="ts">
import { computed, ref, useTemplateRef, watchEffect } from 'vue';
import { parseNumber } from '../../../../shared/numbers.ts';
import type { Path } from '../../../../shared/validation/structure.ts';
import CheckField from '../../../components/ui/CheckField.vue';
import NumberField from '../../../components/ui/NumberField.vue';
import SelectField from '../../../components/ui/SelectField.vue';
import TextField from '../../../components/ui/TextField.vue';
import { useEditor } from '../editor-store.ts';
import { useDistanceEntry } from './distance-entry.ts';
import { pathTo, sentence, type FieldSpec } from './field-spec.ts';
import PlacedFaults from './PlacedFaults.vue';
import { focusWhenSought } from './sought.ts';

/** One value of the scenario, with its fault. In a table, `row` names the row, and the heading gives label and unit. */
const props = defineProps<{ holder: Path; spec: FieldSpec; row?: string }>();
const editor = useEditor();
const path = computed(() => pathTo(props.holder, props.spec));
const value = computed(() => editor.get(path.value));
const set = (next: unknown): void => editor.set(path.value, next);
focusWhenSought(() => path.value, useTemplateRef('root'));

const distances = useDistanceEntry();
const entry = computed(() =>
  props.spec.isDistance ? distances.value : { unit: props.spec.unit, notation: undefined },
);
/** A file that is being repaired may have text where a number belongs. It shows as it is, to be typed over. */
const holdsNumber = computed(
  () => props.spec.kind === 'number' && ['number', 'undefined'].includes(typeof value.value),
);

const common = computed(() => {
  const { label, hint } = props.spec;
  const { unit } = entry.value;
  const place = path.value.join('.');
  const cause = editor.faultsByPath.get(place)?.[0].cause;
  const warning = editor.warnings.find(({ path }) => path?.join('.') === place);
  return {
    label: props.row ? `${props.row}: ${label}${unit ? ` (${unit})` : ''}` : label,
    hideLabel: Boolean(props.row),
    hint: warning ? `Warning: ${warning.cause}` : hint,
    error: cause && (value.value === undefined && cause.startsWith('is required') ? 'Required' : sentence(cause)),
  };
});

/** Text is taken on Enter or on leaving the field, so that one change is one step to undo. */
const typed = ref('');
const showValue = (): string => (typed.value = String(value.value ?? ''));
watchEffect(showValue);

function commitText(): void {
  const text = typed.value.trim();
  const figure = (entry.value.notation?.read ?? parseNumber)(text);
  if (props.spec.kind === 'number' && Number.isFinite(figure)) set(figure);
  else set((props.spec.kind === 'time' ? text.replace(/^(\d\d?)[. ]?(\d\d)$/, '$1:$2') : text) || undefined);
  showValue();
}

const chosen = computed(() => [value.value ?? []].flat() as string[]);
/** A name that refers to nothing stays in view, so that its fault makes sense. */
const choices = computed(() => {
  const known = props.spec.choices ?? [];
  const strays = chosen.value.filter((id) => !known.some((choice) => choice.value === id));
  return [...known, ...strays.map((id) => ({ value: id, label: id }))];
});

function toggle(id: string, on: boolean): void {
  set(on ? [...chosen.value, id] : chosen.value.filter((other) => other !== id));
}
</script>

<template>
  <div ref="root" class="edit-field">
    <NumberField
      v-if="holdsNumber"
      v-bind="common"
      :model-value="typeof value === 'number' ? value : undefined"
      :unit="row ? undefined : entry.unit"
      :notation="entry.notation"
      :placeholder="spec.placeholder"
      @update:model-value="set"
    />
    <SelectField
      v-else-if="spec.kind === 'choice'"
      v-bind="common"
      :model-value="typeof value === 'string' ? value : ''"
      :options="spec.placeholder ? [{ value: '', label: spec.placeholder }, ...choices] : choices"
      @update:model-value="set($event || undefined)"
    />
    <fieldset v-else-if="spec.kind === 'choices'">
      <legend :class="{ 'visually-hidden': row }">{{ common.label }}</legend>
      <div class="choices">
        <CheckField
          v-for="option in choices"
          :key="option.value"
          :label="option.label"
          :model-value="chosen.includes(option.value)"
          @update:model-value="toggle(option.value, $event)"
        />
        <span v-if="choices.length === 0" class="muted">None to choose from</span>
      </div>
      <PlacedFaults :path="path" within />
    </fieldset>
    <TextField v-else v-model="typed" v-bind="common" :placeholder="spec.placeholder" @change="commitText" />
  </div>
</template>

<style scoped>
.edit-field {
  min-width: 0;
  scroll-margin: 48px;
}

.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(104px, 1fr));
  align-items: center;
  gap: 0 var(--space-2);
  min-height: var(--control-height);
}

.choices > .check {
  min-height: var(--control-height);
}

.choices > .muted {
  grid-column: 1 / -1;
}
</style>
