<script setup lang="ts">
import UiPanel from '../../components/ui/UiPanel.vue';
</script>

<template>
  <UiPanel title="Train link" />
</template>
