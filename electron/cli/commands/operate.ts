import type { Command } from 'commander';
import { messageOf } from '../../../shared/api/errors.ts';
import { dayOptionsSchema, OPERATING_POLICIES, type DayOptions } from '../../../shared/operation/commands.ts';
import type { Day } from '../../../shared/operation/day.ts';
import { Wording } from '../../../shared/operation/wording.ts';
import { formatClock } from '../../../shared/clock.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import { SimulatedDay } from '../../engine/operation/simulated-day.ts';
import { runDay } from '../../host/days/recording.ts';
import type { DayCarrier } from '../../link/day-carrier.ts';
import { DayWriter } from '../../store/days/writer.ts';
import { MessageWriter } from '../../store/messages.ts';
import type { Store } from '../../store/store.ts';
import { interruption, withStore } from '../context.ts';
import { addLinkOptions, type LinkFlags, withCarrier } from '../link-options.ts';
import { numberFrom, oneOf, seedNumber } from '../options.ts';
import { fixed, printResult, showProgress, table } from '../output.ts';
import { loadScenario } from '../scenario.ts';

const ADVISORIES_LISTED = 20;

interface Flags extends LinkFlags, Pick<DayOptions, 'policy' | 'seed' | 'feeding'> {
  late: number;
  margin?: number;
  reserve?: number;
  shadow?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('operate')
    .description('run a day in the closed loop, as fast as it can, and log it')
    .argument('<scenario>', 'a scenario file, or the name of a bundled example')
    .option('--policy <id>', OPERATING_POLICIES.join(', '), oneOf(OPERATING_POLICIES), 'targeted')
    .option('--seed <n>', 'fixes the lateness', seedNumber, 1)
    .option('--late <seconds>', 'start each train late by a uniform draw from 0 to this', numberFrom(0, 86_400), 0)
    .option('--feeding <id>', "instead of the scenario's")
    .option('--margin <kV>', "two-pass's screening margin, instead of the scenario's", numberFrom(0, 20))
    .option('--reserve <kV>', "targeted's reserve, instead of the scenario's", numberFrom(0, 20))
    .option('--shadow', 'compute advice, but do not send it');
  addLinkOptions(command).action(operate);
}

async function operate(file: string, flags: Flags, command: Command): Promise<void> {
  const scenario = loadScenario(file);
  const { policy, seed, feeding, shadow, late: lateS, margin: marginKv, reserve: reserveKv } = flags;
  const options = dayOptionsSchema.parse({ policy, seed, feeding, shadow, lateS, marginKv, reserveKv });
  findFeeding(scenario, feeding);
  const signal = interruption();
  const run = async (store: Store, carrier?: DayCarrier): Promise<void> => {
    const writer = new DayWriter(store, { mode: 'simulation', scenario, options, whatIfOf: null });
    if (carrier) carrier.log = new MessageWriter(store, writer.runId);
    const advisories = new Map<string, Day['advisories'][number]>();
    const write: DayWriter['write'] = (batch, ...ending) => {
      for (const event of batch.events)
        if (event.kind === 'advisory') advisories.set(event.advisory.id, event.advisory);
      return writer.write(batch, ...ending);
    };
    const last = await (async () => {
      const day = new SimulatedDay(scenario, options, carrier);
      return runDay(
        day,
        (batch, fraction) => {
          write(batch);
          showProgress({ fraction, label: `Running ${formatClock(day.railway.timeS)}` });
        },
        signal,
      );
    })().catch((error: unknown) => {
      write({ blocks: [], events: [] }, 'failed', messageOf(error));
      throw error;
    });
    write(last, signal.aborted ? 'cancelled' : 'finished');
    signal.throwIfAborted();

    const { runId } = writer;
    const { infeasibleS, minKv, delayS, trainsAdvised, adviceChanges } = last.summary;
    const words = new Wording(scenario);
    printResult(command, { runId, infeasibleS, minKv, delayS, trainsAdvised, adviceChanges }, () => [
      `${scenario.name}. ${words.headline(policy, last.summary)}`,
      table(
        ['Policy', 'Infeasible s', 'Lowest kV', 'Delay s', 'Trains advised', 'Advice changes'],
        [[policy, infeasibleS, fixed(minKv, 2), fixed(delayS, 1), trainsAdvised, adviceChanges]],
      ),
      listAdvisories([...advisories.values()], words),
      `Logged as run ${runId}.`,
    ]);
  };
  await withStore(command, (store) => withCarrier(flags, scenario, signal, (carrier) => run(store, carrier)));
}

function listAdvisories(advisories: Day['advisories'], words: Wording): string {
  const lines = advisories.slice(0, ADVISORIES_LISTED).map((advisory) => {
    const withdrawn = advisory.state === 'withdrawn' ? ' (withdrawn)' : '';
    return `${formatClock(advisory.life[0].atS)}  ${words.advisory(advisory)}${withdrawn}`;
  });
  if (advisories.length > lines.length) lines.push(`and ${advisories.length - lines.length} more, in the log`);
  return lines.join('\n');
}
