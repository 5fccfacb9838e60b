import type { DropReason, MessageKind } from './traffic.ts';

export const DROP_REASON_NAMES: Record<DropReason, string> = {
  duplicate: 'Duplicate',
  late: 'Late',
  reordered: 'Out of order',
  malformed: 'Malformed',
  oversized: 'Oversized',
  entities: 'XML entities',
  impossible: 'Impossible',
  'wrong-train': 'Wrong train',
  'not-allowed': 'Not allowed',
  unsupported: 'Not supported',
};

export const MESSAGE_KIND_NAMES: Record<MessageKind, string> = {
  'handshake-request': 'Handshake',
  request: 'Profile request',
  'status-report': 'Status report',
  'session-termination': 'Sign-off',
  'handshake-acknowledgement': 'Handshake accepted',
  'handshake-rejection': 'Handshake rejected',
  reply: 'Reply',
  'journey-update': 'Advice',
  'supply-signal': 'Supply signal',
  'supply-reading': 'Supply reading',
  unread: 'Not read',
};
