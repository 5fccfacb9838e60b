import type { RunKind, RunState } from '../api/runs.ts';

export const RUN_KIND_NAMES: Record<RunKind, string> = {
  comparison: 'Comparison',
  study: 'Study',
  day: 'Day',
  outages: 'Outage study',
  sizing: 'Hardware study',
};

/** `a comparison`, `an outage study` */
export const nameKind = (kind: RunKind): string =>
  `${kind === 'outages' ? 'an' : 'a'} ${RUN_KIND_NAMES[kind].toLowerCase()}`;

export const RUN_STATE_NAMES: Record<RunState, string> = {
  running: 'Running',
  finished: 'Finished',
  cancelled: 'Cancelled',
  failed: 'Failed',
  interrupted: 'Interrupted',
};
