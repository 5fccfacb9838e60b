import { createRouter, createWebHashHistory, type RouteRecordRaw } from 'vue-router';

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
    route('study', '/:runId?', 'Study', () => import('./views/study/StudyView.vue')),
    route('scenario', '/:section?', 'Scenario', () => import('./views/scenario/ScenarioView.vue')),
    route('library', '', 'Library', () => import('./views/library/LibraryView.vue')),
    route('replay', '/:runId', 'Replay', () => import('./views/replay/ReplayView.vue'), 'library'),
    route('what-if', '/:runId', 'What if', () => import('./views/what-if/WhatIfView.vue'), 'library'),
    route('settings', '', 'Settings', () => import('./views/settings/SettingsView.vue')),
    route('help', '/:page?', 'Help', () => import('./views/help/HelpView.vue')),
    { path: '/:unknown(.*)*', redirect: '/compare' },
  ],
});

router.afterEach((to, _from, failure) => {
  if (!failure) document.title = `${to.meta.title} – Headroom`;
});
