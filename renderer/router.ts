import { createRouter, createWebHashHistory, type RouteLocationNormalized, type RouteRecordRaw } from 'vue-router';

declare module 'vue-router' {
  interface RouteMeta {
    title: string;
    /** The navigation item that is lit, where it is not the route's own. */
    section?: string;
  }
}

type View = NonNullable<RouteRecordRaw['component']>;

/** A view receives the parameters of its path as props. */
const route = (name: string, parameters: string, title: string, component: View, section?: string): RouteRecordRaw => ({
  name,
  path: `/${name}${parameters}`,
  component,
  props: true,
  meta: { title, section },
});

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    route('compare', '/:runId?', 'Compare', () => import('./views/compare/CompareView.vue')),
    route('room', '', 'Control room', () => import('./views/room/RoomView.vue')),
    route('handover', '/:runId', 'Handover', () => import('./views/handover/HandoverView.vue'), 'room'),
    route('study', '/:runId?', 'Study', () => import('./views/study/StudyView.vue')),
    route('outages', '/:runId?', 'Outages', () => import('./views/study/OutagesView.vue'), 'study'),
    route('sizing', '/:runId?', 'Hardware', () => import('./views/study/SizingView.vue'), 'study'),
    route('changes', '/:beforeId/:afterId', 'Side by side', () => import('./views/compare/ChangesView.vue'), 'compare'),
    route('scenario', '/:section?', 'Scenario', () => import('./views/scenario/ScenarioView.vue')),
    route('library', '', 'Library', () => import('./views/library/LibraryView.vue')),
    route('replay', '/:runId', 'Replay', () => import('./views/replay/ReplayView.vue'), 'library'),
    route('what-if', '/:runId', 'What if', () => import('./views/what-if/WhatIfView.vue'), 'library'),
    route('settings', '', 'Settings', () => import('./views/settings/SettingsView.vue')),
    route('help', '/:page?', 'Help', () => import('./views/help/HelpView.vue')),
    { path: '/:unknown(.*)*', redirect: '/compare' },
  ],
});

/** Where the user is going, while that view's code loads, and what waits for the arrival. */
let destination: RouteLocationNormalized | undefined;
const waiting: (() => void)[] = [];

function endNavigation(to: RouteLocationNormalized): void {
  if (to !== destination) return;
  destination = undefined;
  for (const resume of waiting.splice(0)) resume();
}

router.beforeEach((to) => void (destination = to));
router.onError((_error, to) => endNavigation(to));
router.afterEach((to, _from, failure) => {
  endNavigation(to);
  if (!failure) document.title = `${to.meta.title} – Headroom`;
});

/** Shows a run that has become ready in its view. A user who has left that view, or is leaving it, is not fetched back. */
export async function showRunIn(
  name: 'compare' | 'study' | 'outages' | 'sizing',
  runId: string,
  replace: boolean,
): Promise<void> {
  if (destination) await new Promise<void>((resolve) => waiting.push(resolve));
  if (router.currentRoute.value.name === name) await router.push({ name, params: { runId }, replace });
}
