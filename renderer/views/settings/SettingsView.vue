<script setup lang="ts">
import ViewPage from '../../components/ui/ViewPage.vue';
import LinkSettings from './LinkSettings.vue';
</script>

<template>
  <ViewPage title="Settings"><LinkSettings /></ViewPage>
</template>
