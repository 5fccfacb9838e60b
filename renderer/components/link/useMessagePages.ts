import { onScopeDispose, reactive, shallowRef, watch } from 'vue';
import type { LoggedMessage, MessageQuery } from '../../../shared/link/traffic.ts';
import { api } from '../../api/index.ts';

const PAGE_LENGTH = 100;
const REFRESH_EVERY_MS = 1000;

export interface MessagePages {
  /** Newest first; null until the first page has come. */
  readonly messages: LoggedMessage[] | null;
  readonly total: number;
  /** Where the search would go on; null once it has reached the start of the log. */
  readonly older: number | null;
  readonly error: unknown;
  showNewest(): Promise<void>;
  showOlder(): Promise<void>;
}

/** A run's messages that match a search. While `following`, the newest page is fetched each second. */
export function useMessagePages(
  search: () => { runId: string } & Pick<MessageQuery, 'selection' | 'train'>,
  following: () => boolean,
): MessagePages {
  const messages = shallowRef<LoggedMessage[] | null>(null);
  const total = shallowRef(0);
  const older = shallowRef<number | null>(null);
  const error = shallowRef<unknown>(null);
  let latestRequest = 0;
  let answeredRequest = 0;

  async function fetchPage(before?: number): Promise<void> {
    const request = ++latestRequest;
    try {
      const page = await api.link.messages({ ...search(), before, limit: PAGE_LENGTH });
      if (request !== latestRequest) return;
      messages.value = [...(before ? (messages.value ?? []) : []), ...page.messages];
      total.value = page.total;
      older.value = page.older;
      error.value = null;
    } catch (failure) {
      if (request === latestRequest) error.value = failure;
    } finally {
      answeredRequest = Math.max(answeredRequest, request);
    }
  }

  watch(search, () => fetchPage(), { immediate: true });
  const timer = setInterval(() => following() && answeredRequest === latestRequest && fetchPage(), REFRESH_EVERY_MS);
  onScopeDispose(() => clearInterval(timer));

  return reactive({
    messages,
    total,
    older,
    error,
    showNewest: () => fetchPage(),
    showOlder: () => fetchPage(older.value ?? undefined),
  });
}
