import type { DropReason } from '../../../shared/link/traffic.ts';

const MAX_DETAIL_LENGTH = 300;

/** Why a message is dropped. The detail may quote the sender's text, so it is kept short. */
export class Rejection extends Error {
  override readonly name = 'Rejection';
  readonly reason: DropReason;

  constructor(reason: DropReason, detail: string) {
    super(detail.length > MAX_DETAIL_LENGTH ? `${detail.slice(0, MAX_DETAIL_LENGTH)}…` : detail);
    this.reason = reason;
  }
}
