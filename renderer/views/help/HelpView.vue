<script setup lang="ts">
import { BookOpen } from 'lucide-vue-next';
import { computed, ref, useTemplateRef, watchPostEffect, type FunctionalComponent } from 'vue';
import { RouterLink, useRoute } from 'vue-router';
import EmptyState from '../../components/ui/EmptyState.vue';
import TextField from '../../components/ui/TextField.vue';
import ViewPage from '../../components/ui/ViewPage.vue';
import { anchorOf, MANUAL, searchManual, type ManualPage } from './manual.ts';
import { renderMarkdown } from './markdown.ts';

const props = defineProps<{ page?: string }>();
const route = useRoute();
const article = useTemplateRef('article');
const query = ref('');

const shown = computed(() => (props.page ? MANUAL.find(({ id }) => id === props.page) : MANUAL[0]));
const hits = computed(() => (query.value.trim() ? searchManual(query.value.trim()) : null));
const PageText: FunctionalComponent<{ page: ManualPage }> = ({ page }) => renderMarkdown(page.source, page.id);

watchPostEffect(() => {
  const { section } = route.query;
  const headings = article.value?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [];
  const heading = [...headings].find(({ dataset }) => dataset.anchor === section);
  if (heading) heading.scrollIntoView();
  else article.value?.scrollTo(0, 0);
});
</script>

<template>
  <ViewPage title="Help" fill>
    <div class="layout">
      <nav class="stack" aria-label="Manual">
        <TextField v-model="query" type="search" label="Search the manual" placeholder="Search the manual" hide-label />
        <ul v-if="!hits" class="plain-list">
          <li v-for="{ id, title } in MANUAL" :key="id">
            <RouterLink :to="`/help/${id}`" :aria-current="id === shown?.id ? 'page' : undefined">{{
              title
            }}</RouterLink>
          </li>
        </ul>
        <p v-else-if="hits.length === 0" class="muted" role="status">The manual does not mention that.</p>
        <ul v-else class="plain-list">
          <li v-for="(hit, index) in hits" :key="index">
            <RouterLink
              :to="{ name: 'help', params: { page: hit.page.id }, query: { section: anchorOf(hit.heading) } }"
              aria-current-value="false"
            >
              {{ hit.heading }}
              <span class="small">{{ hit.page.title }}</span>
            </RouterLink>
          </li>
        </ul>
      </nav>
      <article v-if="shown" ref="article" :key="shown.id" tabindex="0" :aria-label="shown.title">
        <div class="prose"><PageText :page="shown" /></div>
      </article>
      <EmptyState v-else :icon="BookOpen" title="The manual has no such page" />
    </div>
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 250px minmax(0, 1fr);
  gap: var(--space-3);
  min-height: 0;
}

nav ul {
  overflow-y: auto;
}

nav a {
  display: grid;
  padding: 6px 10px;
  border-radius: var(--radius);
  color: var(--text);
  text-decoration: none;
  outline-offset: -2px;
}

nav a > span {
  color: var(--text-muted);
}

nav a:hover {
  background: var(--raised);
}

nav a[aria-current='page'] {
  background: var(--accent-soft);
  color: var(--accent);
}

article {
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  overflow-y: auto;
}

.prose {
  max-width: 900px;
  padding: var(--space-5) 36px 48px;
  font-size: 14px;
  line-height: 1.6;
}

.prose :deep(:is(p, ul, ol, pre, blockquote, .scroller)) {
  margin-block: 10px;
}

.prose :deep(h2) {
  font-size: var(--font-figure);
}

.prose :deep(:is(h3, h4, h5)) {
  margin-top: 28px;
  scroll-margin-top: var(--space-4);
}

.prose :deep(h3) {
  font-size: 17px;
}

.prose :deep(:is(code, pre)) {
  padding: 1px 5px;
  border-radius: 4px;
  background: var(--raised);
}

.prose :deep(pre) {
  padding: var(--space-3);
  overflow-x: auto;
}

.prose :deep(.scroller) {
  font-size: var(--font-body);
  overflow-x: auto;
}

.prose :deep(td) {
  vertical-align: top;
}

.prose :deep(img) {
  max-width: 100%;
}
</style>
