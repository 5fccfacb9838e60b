/** What a day's session, on the host's main thread, and its worker say to each other. Each request has one reply. */
import type { StartRequest } from '../../../shared/api/days.ts';
import type { WireError } from '../../../shared/api/errors.ts';
import type { OperatorCommand, PreviewedChange } from '../../../shared/operation/commands.ts';
import type { AdvicePreview, SessionUpdate } from '../../../shared/operation/day.ts';
import type { CentreMessage, PowerParameter } from '../../../shared/operation/messages.ts';
import type { LiveSettings } from '../../engine/centre/control-room.ts';
import type { Batch } from '../../store/days/blocks.ts';

export interface DaySetup extends Pick<StartRequest, 'scenario' | 'options'> {
  /** For a live day. */
  live?: LiveSettings;
  /** For a simulated day whose worker has crashed: it is run again, as it went, to where it was. */
  rerun?: { commands: { afterS: number; command: OperatorCommand }[]; loggedS: number; shownS: number };
}

export type Request =
  /** Answered once the day is built. For a simulated day, with the second at which it is to open. */
  | { type: 'prepare'; openAt: StartRequest['openAt'] }
  /** Simulated: gets as far as it can in a short while. `flush` asks for a batch, due or not. */
  | { type: 'advance'; untilS: number; flush: boolean; logFailed: boolean }
  | { type: 'hear'; timeS: number; messages: CentreMessage[]; logFailed: boolean }
  | { type: 'command'; command: OperatorCommand }
  | { type: 'preview'; change: PreviewedChange }
  | { type: 'close' };

export interface Report extends Omit<SessionUpdate, 'status'> {
  parameters: PowerParameter[];
  batch: Batch | null;
  /** The day has run to its end. */
  finished: boolean;
}

export interface Replies {
  prepare: number;
  advance: Report;
  hear: Report;
  command: Report;
  preview: AdvicePreview;
  close: Report;
}

export type Reply = { value: Replies[keyof Replies] } | { refusal: WireError };
