<script setup lang="ts">
defineProps<{ label?: string; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="check row">
    <input v-model="checked" type="checkbox" :disabled="disabled" />
    <slot>{{ label }}</slot>
  </label>
</template>

<style scoped>
.check {
  min-height: 24px;
  cursor: pointer;
}

input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 0;
}
</style>
