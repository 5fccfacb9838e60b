<script setup lang="ts">
import { roomiestKm } from '../../../../shared/editing/defaults.ts';
import { freeId } from '../../../../shared/editing/edits.ts';
import type { Scenario, Station } from '../../../../shared/scenario/schema.ts';
import UiPanel from '../../../components/ui/UiPanel.vue';
import EditField from '../fields/EditField.vue';
import EditTable from '../fields/EditTable.vue';
import { choice, distance, ID, POSITION, text } from '../fields/field-spec.ts';

defineProps<{ scenario: Scenario }>();

const DIRECTION = choice('direction', 'Direction', [
  { value: 'increasing', label: 'Towards higher km' },
  { value: 'decreasing', label: 'Towards lower km' },
  { value: 'both', label: 'Both ways' },
]);
</script>

<template>
  <div class="editor-columns">
    <div class="stack">
      <UiPanel title="Corridor">
        <div class="corridor">
          <EditField :holder="[]" :spec="text('name', 'Name')" />
          <EditField :holder="['route']" :spec="distance('lengthKm', 'Length')" />
        </div>
      </UiPanel>
      <EditTable
        title="Tracks"
        noun="track"
        :path="['route', 'tracks']"
        :columns="[ID, DIRECTION]"
        :create="() => ({ id: freeId('track', scenario.route.tracks), direction: 'both' })"
      />
    </div>
    <EditTable
      title="Stations"
      subtitle="Every timing point. For CIF, the id is the TIPLOC."
      noun="station"
      :path="['route', 'stations']"
      :columns="[ID, text('name', 'Name'), POSITION, text('locationCode', 'TAF/TAP code')]"
      :create="
        () => ({
          id: freeId('STN', scenario.route.stations),
          km: roomiestKm(scenario.route.lengthKm, scenario.route.stations),
        })
      "
      :rank="({ km }: Station) => km"
    />
  </div>
</template>

<style scoped>
.corridor {
  display: grid;
  grid-template-columns: 3fr 1fr;
  align-items: start;
  gap: var(--space-4);
}
</style>
