import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/table.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { config as configureZod } from 'zod';
import AppFrame from './components/frame/AppFrame.vue';
import { toastError } from './composables/toasts.ts';
import { router } from './router.ts';

// Zod would otherwise try `new Function`, which the content security policy forbids.
configureZod({ jitless: true });

const app = createApp(AppFrame).use(createPinia()).use(router);
app.config.errorHandler = (error) => {
  console.error(error);
  toastError(error);
};
app.mount('#app');
