import type { Notice } from '../../shared/api/system.ts';
import { openInMemory } from '../store/database.ts';
import { Store } from '../store/store.ts';
import { storageCause } from '../store/trouble.ts';

export interface NoticeBoard {
  raise(notice: Notice): void;
  clear(noticeId: string): void;
}

/** Opens the database, and reports its troubles. Where it cannot be written, the work goes on in memory. */
export function openStore(file: string, notices: NoticeBoard): Store {
  const raiseAlarm = (cause: string, consequence: string): void =>
    notices.raise({
      id: 'storage',
      severity: 'alarm',
      message: `The database ${file} cannot be written: ${cause}. ${consequence}`,
    });
  let store: Store;
  try {
    store = new Store(file);
  } catch (error) {
    const cause = storageCause(error);
    if (!cause) throw error;
    raiseAlarm(cause, 'Work and advice go on, but nothing will be kept once Headroom closes.');
    return new Store(file, openInMemory);
  }
  if (store.setAsideAs) {
    const message = `The database was damaged. It has been set aside as ${store.setAsideAs}, and an empty one started.`;
    notices.raise({ id: 'damaged-database', severity: 'warning', message });
  }
  store.onTrouble = (cause) =>
    cause ? raiseAlarm(cause, 'Work and advice go on, but are not being logged.') : notices.clear('storage');
  return store;
}
