<script setup lang="ts">
import { nextTick } from 'vue';
import { STOCK_LIBRARY, STOCK_LIBRARY_NOTE } from '../../../../shared/editing/stock-library.ts';
import type { RollingStock } from '../../../../shared/scenario/schema.ts';
import { formatMw, formatQuantity } from '../../../../shared/wording/quantities.ts';
import UiButton from '../../../components/ui/UiButton.vue';
import UiModal from '../../../components/ui/UiModal.vue';

const emit = defineEmits<{ choose: [stock: RollingStock] }>();
const open = defineModel<boolean>('open', { required: true });

/** The dialog gives the focus back as it closes, so it closes before the new stock takes it. */
async function choose(stock: RollingStock): Promise<void> {
  open.value = false;
  await nextTick();
  emit('choose', stock);
}
</script>

<template>
  <UiModal v-model:open="open" title="Rolling-stock library" wide>
    <p class="muted">{{ STOCK_LIBRARY_NOTE }}</p>
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Stock</th>
          <th scope="col">Kind</th>
          <th scope="col" class="number">Mass</th>
          <th scope="col" class="number">Power</th>
          <th scope="col" class="number">Top speed</th>
          <th scope="col"><span class="visually-hidden">Add</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ description, stock } in STOCK_LIBRARY" :key="stock.id">
          <th scope="row">{{ stock.id }}</th>
          <td>{{ description }}</td>
          <td class="number">{{ formatQuantity(stock.massT, 't') }}</td>
          <td class="number">{{ formatMw(stock.powerAtWheelKw / 1000, 1) }}</td>
          <td class="number">{{ formatQuantity(stock.maxSpeedKmh, 'km/h') }}</td>
          <td><UiButton small :label="`Add ${stock.id}`" @click="choose(stock)">Add</UiButton></td>
        </tr>
      </tbody>
    </table>
  </UiModal>
</template>
