import { z } from 'zod';
import type { Progress } from './define.ts';
import type { WireError } from './errors.ts';

/** The most that one request may hold. The largest is a whole scenario; files travel in pieces. */
export const MAX_REQUEST_BYTES = 64 * 2 ** 20;

export const requestSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('start'),
    id: z.int(),
    area: z.string(),
    method: z.string(),
    args: z.unknown().optional(),
  }),
  // Cancels a job, or ends a subscription.
  z.strictObject({ type: z.literal('stop'), id: z.int() }),
]);
export type Request = z.output<typeof requestSchema>;

export type Reply =
  | { type: 'result'; id: number; value?: unknown }
  | { type: 'error'; id: number; error: WireError }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'event'; id: number; value: unknown };

/** All that the desktop's preload gives the page, as `window.headroom`: requests out and replies in, as JSON text. */
export interface DesktopBridge {
  send(request: string): void;
  onReply(listener: (reply: string) => void): void;
}
