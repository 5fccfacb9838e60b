/** What passes over the link, as the log, the health panel and the message inspector know it. */

export const DROP_REASONS = [
  'duplicate',
  'late',
  'reordered',
  'malformed',
  'oversized',
  'entities',
  'impossible',
  'wrong-train',
  'not-allowed',
  'unsupported',
] as const;
export type DropReason = (typeof DROP_REASONS)[number];

export type MessageKind =
  | 'handshake-request'
  | 'request'
  | 'status-report'
  | 'session-termination'
  | 'handshake-acknowledgement'
  | 'handshake-rejection'
  | 'reply'
  | 'journey-update'
  | 'supply-signal'
  /** A signal whose state is the same as before. */
  | 'supply-reading'
  | 'unread';

export interface LinkMessage {
  /** The centre's clock, in seconds from the service day's midnight. */
  timeS: number;
  /** `in` is towards the centre. */
  direction: 'in' | 'out';
  kind: MessageKind;
  topic: string;
  /** The train number in the topic; empty if it has none. */
  train: string;
  dropped: { reason: DropReason; detail: string } | null;
  /** As it was sent, but only the start of a long message that was dropped. */
  xml: string;
}

export interface LoggedMessage extends LinkMessage {
  /** Counts a run's messages from 1. */
  sequence: number;
}

export interface ConnectionState {
  /** With no credentials. */
  address: string;
  embedded: boolean;
  encrypted: boolean;
  connected: boolean;
  /** Why the connection is down. */
  problem: string | null;
  /** How often it was lost. */
  outages: number;
  /** The broker does not let the centre listen to the supply's signals, which are on this. */
  refusedTopic?: string;
}

export interface TrainLink {
  /** The id that the control room knows it by. */
  train: string;
  number: string;
  device: string;
  timetabled: boolean;
  reportAgeS: number;
  /** The journey profile that the centre last issued, and the one that the cab says it holds. */
  versionIssued: number | null;
  versionInUse: number | null;
}

export interface TrafficCounts {
  received: number;
  sent: number;
  dropped: Record<DropReason, number>;
}

export function noTraffic(): TrafficCounts {
  const dropped = Object.fromEntries(DROP_REASONS.map((reason) => [reason, 0]));
  return { received: 0, sent: 0, dropped: dropped as TrafficCounts['dropped'] };
}

export interface LinkHealth extends TrafficCounts {
  runId: string;
  connection: ConnectionState;
  serviceDate: string;
  /** The timetable has been moved, so the centre's clock is not the wall's. */
  exercise: boolean;
  trains: TrainLink[];
  /** How many pieces of the supply's equipment have given their state. */
  equipmentHeard: number;
}

export const MESSAGE_SELECTIONS = ['all', 'no-reports', 'dropped'] as const;

export interface MessageQuery {
  /** `no-reports` leaves out the status reports and feeder readings that were accepted, which are nearly all the traffic. */
  selection: (typeof MESSAGE_SELECTIONS)[number];
  /** Part of the train number, in any letter case. */
  train: string;
  /** Only messages with a lower sequence number. */
  before?: number;
  limit: number;
}

export interface MessagePage {
  /** Newest first. */
  messages: LoggedMessage[];
  /** The `before` of the next page; null at the start of the log. A page may be short and still have a next. */
  older: number | null;
  /** All that the run has logged. */
  total: number;
}
