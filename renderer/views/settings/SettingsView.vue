<script setup lang="ts">
import ViewPage from '../../components/ui/ViewPage.vue';
</script>

<template>
  <ViewPage title="Help" />
</template>
