<script setup lang="ts">
import { Check, PlugZap } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { messageOf } from '../../../shared/api/errors.ts';
import type { FileHandle } from '../../../shared/api/files.ts';
import { type Fault, InputError } from '../../../shared/faults.ts';
import {
  type CredentialFile,
  type LinkSettings,
  linkSettingsSchema,
  type LinkSetup,
} from '../../../shared/link/settings.ts';
import { api } from '../../api/index.ts';
import { useTask } from '../../composables/task.ts';
import FailedState from '../ui/FailedState.vue';
import FaultList from '../ui/FaultList.vue';
import NumberField from '../ui/NumberField.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import TextField from '../ui/TextField.vue';
import UiButton from '../ui/UiButton.vue';
import WorkingState from '../ui/WorkingState.vue';
import CredentialField from './CredentialField.vue';

const BROKERS = [
  { value: 'embedded', label: 'Embedded broker' },
  { value: 'external', label: 'Your own broker' },
] as const;

const FILES: { name: CredentialFile; label: string; none: string }[] = [
  { name: 'caCertificate', label: 'Private CA certificate', none: 'None: public CAs only' },
  { name: 'clientCertificate', label: 'Client certificate', none: 'None' },
  { name: 'clientKey', label: 'Client key', none: 'None' },
];

const saved = ref<LinkSetup>();
const form = ref<LinkSettings>();
const password = ref('');
const chosen = ref<Partial<Record<CredentialFile, FileHandle | null>>>({});
const outcome = ref('');
const loading = useTask();
const saving = useTask();

const faults = computed<Fault[]>(() => {
  if (saving.error instanceof InputError) return saving.error.faults;
  return saving.error ? [{ place: '', cause: messageOf(saving.error) }] : [];
});
const generalFaults = computed(() => faults.value.filter(({ path }) => !path));
const errorAt = (key: string): string | undefined =>
  faults.value.find(({ path }) => path?.at(-1) === key)?.cause.replace(/^./, (first) => first.toUpperCase());
const passwordKept = computed(() => saved.value?.passwordSet && saved.value.settings.url === form.value?.url);

watch([form, password, chosen], () => (outcome.value = ''), { deep: true, flush: 'sync' });

function show(setup: LinkSetup): void {
  saved.value = setup;
  form.value = { ...setup.settings };
  password.value = '';
  chosen.value = {};
}

const load = (): Promise<unknown> => loading.run(async () => show(await api.link.setup()));

function save(andTest: boolean): Promise<unknown> {
  outcome.value = '';
  return saving.run(async () => {
    const { data: settings, error } = linkSettingsSchema.safeParse(form.value);
    if (error)
      throw new InputError(
        error.issues.map(({ path, message }) => ({ place: '', cause: message, path: path.map(String) })),
      );
    const files = Object.fromEntries(Object.entries(chosen.value).map(([name, file]) => [name, file?.id ?? null]));
    // With no user name there is no use for the saved password.
    show(await api.link.save({ settings, files, password: password.value || (settings.username ? undefined : null) }));
    for (const fileId of Object.values(files)) if (fileId) await api.files.release({ fileId });
    const result = andTest ? `Saved, and connected to ${(await api.link.test()).address}.` : 'Saved.';
    outcome.value = result;
  });
}

void load();
</script>

<template>
  <FailedState v-if="loading.error" title="The link settings could not be read" :error="loading.error" @retry="load" />
  <WorkingState v-else-if="!form || !saved" title="Reading the link settings" />
  <form v-else class="stack" novalidate @submit.prevent="save(false)">
    <p class="muted">
      In live mode, advice and reports travel as SFERA messages through an MQTT broker. A change counts from the next
      time you go live.
    </p>
    <div><SegmentedControl v-model="form.broker" label="Broker" :options="BROKERS" /></div>
    <div v-if="form.broker === 'embedded'" class="fields">
      <NumberField
        v-model="form.embeddedPort"
        label="Port"
        hint="Open to this machine only"
        :error="errorAt('embeddedPort')"
      />
    </div>
    <template v-else>
      <div class="fields">
        <TextField
          v-model="form.url"
          class="whole"
          label="Address"
          placeholder="mqtts://host:8883"
          :error="errorAt('url')"
        />
        <TextField v-model="form.username" label="User name" :error="errorAt('username')" />
        <TextField
          v-model="password"
          label="Password"
          type="password"
          :placeholder="passwordKept ? 'Saved; type to replace' : undefined"
          hint="Kept out of the database"
        />
      </div>
      <div class="fields">
        <CredentialField
          v-for="{ name, label, none } in FILES"
          :key="name"
          v-model="chosen[name]"
          v-bind="{ label, none }"
          :saved="saved.files[name]"
          :error="errorAt(name)"
        />
      </div>
    </template>
    <div class="fields">
      <TextField
        v-model="form.company"
        label="Company code"
        :maxlength="4"
        hint="The infrastructure manager's"
        :error="errorAt('company')"
      />
      <TextField
        v-model="form.topicPrefix"
        label="Topic prefix"
        :hint="`Topics begin ${form.topicPrefix}90940/4/`"
        :error="errorAt('topicPrefix')"
      />
    </div>
    <div v-if="generalFaults.length > 0" role="alert"><FaultList :faults="generalFaults" /></div>
    <div class="row">
      <UiButton type="submit" variant="primary">Save</UiButton>
      <UiButton :icon="PlugZap" @click="save(true)">Save and test</UiButton>
      <span class="row muted" role="status">
        <template v-if="saving.working">Working…</template>
        <template v-else-if="outcome"><Check :size="15" aria-hidden="true" />{{ outcome }}</template>
      </span>
    </div>
  </form>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: start;
  gap: var(--space-3) var(--space-4);
}

.whole {
  grid-column: 1 / -1;
}
</style>
