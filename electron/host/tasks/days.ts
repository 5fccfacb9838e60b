import { toWireError } from '../../../shared/api/errors.ts';
import { InputError } from '../../../shared/faults.ts';
import type { DayOptions } from '../../../shared/operation/commands.ts';
import type { LimitUnit } from '../../../shared/operation/messages.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { directCarrier, SimulatedDay } from '../../engine/analysis/simulated-day.ts';
import type { Batch } from '../../store/days/blocks.ts';
import { DayWorker } from '../days/day-worker.ts';
import type { DaySetup, Reply, Request } from '../days/protocol.ts';
import { runDay } from '../days/recording.ts';
import { loadDay, type LoadedDay } from '../days/transfer.ts';
import type { TaskPort } from '../task.ts';

/** Answers requests until it is stopped. Any error but a refusal ends it, and the session starts another. */
export function session(setup: DaySetup, port: TaskPort<Reply, Request>): Promise<never> {
  const worker = new DayWorker(setup);
  return new Promise((_, fail) => {
    port.listen((request) => {
      worker.answer(request).then(
        (value) => port.post({ value }),
        (error) => (error instanceof InputError ? port.post({ refusal: toWireError(error) }) : fail(error)),
      );
    });
  });
}

export function wholeDay(
  {
    scenario,
    options,
    limitUnit,
    untilS,
  }: { scenario: Scenario; options: DayOptions; limitUnit?: LimitUnit; untilS?: number },
  port: TaskPort<{ batch: Batch; fraction: number }>,
): Promise<Batch> {
  const day = new SimulatedDay(scenario, options, limitUnit && directCarrier(limitUnit));
  return runDay(day, (batch, fraction) => port.post({ batch, fraction }), undefined, untilS);
}

export function load({ path, name }: { path: string; name: string }, port: TaskPort<number>): Promise<LoadedDay> {
  return loadDay(path, name, port.post);
}
