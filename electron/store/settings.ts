import type { z } from 'zod';
import type { Store } from './store.ts';

/** Undefined if it was never set, or no longer fits the schema. Secrets are never kept here: backups would carry them. */
export function readSetting<Value>(store: Store, key: string, schema: z.ZodType<Value>): Value | undefined {
  const json = store.db.prepare('SELECT value FROM settings WHERE key = ?').pluck().get(key) as string | undefined;
  return json === undefined ? undefined : schema.safeParse(JSON.parse(json)).data;
}

export function writeSetting(store: Store, key: string, value: unknown): void {
  store.db.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(key, JSON.stringify(value));
}
