import { InputError } from '../../../shared/faults.ts';
import { usualLateS, type DayOptions, type WhatIfChange } from '../../../shared/operation/commands.ts';
import type { Day } from '../../../shared/operation/day.ts';
import { readDay } from '../../store/days/reader.ts';
import { DayWriter } from '../../store/days/writer.ts';
import type { Host } from '../host.ts';
import { requireStored } from '../recording.ts';
import type { JobContext } from '../service.ts';
import { startTask } from '../threads.ts';
import { checkDay } from './check-day.ts';

/**
 * What happened to the railway happens again: the lateness, and each disturbance and change of feeding at its time.
 * What the operator did to the advice does not, and the advice is sent, since that is what is being asked about.
 */
function whatIfOptions({ options, events }: Day, change: WhatIfChange): DayOptions {
  const injected = events.flatMap((event): DayOptions['script'] => {
    if (event.kind !== 'action') return [];
    const { command } = event;
    const atS = event.atS + 1;
    if (command.kind === 'disturb') return [{ atS, disturbance: command.disturbance }];
    return command.kind === 'feeding' ? [{ atS, feeding: command.feeding }] : [];
  });
  const {
    policy = options.policy,
    feeding = options.feeding,
    marginKv = options.marginKv,
    reserveKv = options.reserveKv,
    conditions = options.conditions,
  } = change;
  // Lateness that came with the conditions goes with them.
  const lateS = options.lateS === usualLateS(options.conditions) ? usualLateS(conditions) : options.lateS;
  return {
    ...options,
    policy,
    feeding,
    marginKv,
    reserveKv,
    conditions,
    lateS,
    shadow: false,
    script: [...options.script, ...injected],
  };
}

export async function runWhatIf(
  host: Host,
  runId: string,
  change: WhatIfChange,
  { signal, progress }: JobContext,
): Promise<{ runId: string }> {
  const original = readDay(host.store, runId);
  if (original.mode === 'live') {
    throw new InputError({ place: `run ${runId}`, cause: 'a live day had real trains, so it cannot be run again' });
  }
  const { scenario, advisories } = original;
  const options = whatIfOptions(original, change);
  checkDay(scenario, options);
  const limitUnit = advisories.some(({ currentA }) => currentA !== null) ? 'amperes' : undefined;
  // Only equal periods can be compared, so it ends where an unfinished original did.
  const untilS = original.summary.delayS === null ? original.span?.toS : undefined;
  const writer = new DayWriter(host.store, { mode: 'simulation', scenario, options, whatIfOf: runId });
  const task = startTask(
    'days',
    'wholeDay',
    { scenario, options, limitUnit, untilS },
    {
      signal,
      onMessage({ batch, fraction }) {
        writer.write(batch);
        progress({ fraction, label: 'Running the day again', runId: writer.runId });
      },
    },
  );
  host.cancellableRuns.set(writer.runId, () => void task.stop());
  try {
    return requireStored({ runId: writer.write(await task.result, 'finished') ? writer.runId : null });
  } catch (error) {
    writer.abandon(error);
    throw error;
  } finally {
    host.cancellableRuns.delete(writer.runId);
  }
}
