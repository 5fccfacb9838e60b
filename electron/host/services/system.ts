import { DEFAULT_SETTINGS, type Settings, settingsSchema } from '../../../shared/api/system.ts';
import { PRODUCT_VERSION } from '../../../shared/product.ts';
import { readSetting, writeSetting } from '../../store/settings.ts';
import type { Host } from '../host.ts';
import { Observable } from '../observable.ts';
import type { Service } from '../service.ts';

const SETTINGS_KEY = 'console';

/** Get it with `host.part(createSettings)`. */
export function createSettings({ store }: Host): Observable<Settings> {
  return new Observable({ ...DEFAULT_SETTINGS, ...readSetting(store, SETTINGS_KEY, settingsSchema.partial()) });
}

export function createSystemService(host: Host): Service<'system'> {
  const { store, notices, desktop, databaseFile, log } = host;
  const settings = host.part(createSettings);
  return {
    info: () => ({ version: PRODUCT_VERSION, desktop: desktop !== undefined, databaseFile, logFile: log.file }),
    settings: (_, emit) => settings.subscribe(emit),

    changeSettings(change) {
      settings.set({ ...settings.value, ...change });
      // Muting an alarm must work on a full disk too.
      store.attempt(() => writeSetting(store, SETTINGS_KEY, settings.value));
      return settings.value;
    },

    notices: (_, emit) => notices.subscribe(emit),
    dismissNotice: ({ id }) => notices.clear(id),
    menu: (_, emit) => desktop?.onMenu(emit) ?? (() => {}),
  };
}
