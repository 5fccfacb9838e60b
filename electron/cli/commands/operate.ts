import type { Command } from 'commander';
import { formatClock } from '../../../shared/clock.ts';
import { InputError } from '../../../shared/faults.ts';
import {
  CONDITIONS,
  dayOptionsSchema,
  OPERATING_POLICIES,
  type DayOptions,
} from '../../../shared/operation/commands.ts';
import type { Day } from '../../../shared/operation/day.ts';
import { advisoriesOf, type DayEvent } from '../../../shared/operation/events.ts';
import { Wording } from '../../../shared/operation/wording.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { SimulatedDay } from '../../engine/analysis/simulated-day.ts';
import { routeFaults } from '../../host/days/check-day.ts';
import { runDay } from '../../host/days/recording.ts';
import type { DayCarrier } from '../../link/day-carrier.ts';
import type { Batch } from '../../store/days/blocks.ts';
import { DayWriter } from '../../store/days/writer.ts';
import { MessageWriter } from '../../store/messages.ts';
import type { Store } from '../../store/store.ts';
import { interruption, withStore } from '../context.ts';
import { addLinkOptions, type LinkFlags, withCarrier } from '../link-options.ts';
import { numberFrom, oneOf, seedNumber } from '../options.ts';
import { fixed, printResult, showProgress, table } from '../output.ts';
import { loadScenario, SCENARIO_ARGUMENT } from '../scenario.ts';

const ADVISORIES_LISTED = 20;

interface Flags extends LinkFlags, Pick<DayOptions, 'policy' | 'seed' | 'feeding' | 'conditions'> {
  late?: number;
  railway?: string;
  margin?: number;
  reserve?: number;
  shadow?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('operate')
    .description('run a day in the closed loop, as fast as it can, and log it')
    .argument('<scenario>', SCENARIO_ARGUMENT)
    .option('--policy <id>', OPERATING_POLICIES.join(', '), oneOf(OPERATING_POLICIES), 'targeted')
    .option('--seed <n>', 'fixes the lateness and the conditions', seedNumber, 1)
    .option('--late <seconds>', 'start each train late by a uniform draw from 0 to this', numberFrom(0, 86_400))
    .option(
      '--conditions <ideal|typical>',
      'typical: the railway differs from its file, by the seed',
      oneOf(CONDITIONS),
    )
    .option('--railway <scenario>', 'run the railway on this scenario, of which the centre knows nothing')
    .option('--feeding <id>', "instead of the scenario's; with --railway, only for the centre")
    .option('--margin <kV>', "two-pass's screening margin, instead of the scenario's", numberFrom(0, 20))
    .option('--reserve <kV>', "targeted's reserve, instead of the scenario's", numberFrom(0, 20))
    .option('--shadow', 'compute advice, but do not send it');
  addLinkOptions(command).action(operate);
}

async function operate(file: string, flags: Flags, command: Command): Promise<void> {
  const scenario = loadScenario(file);
  const { policy, seed, feeding, shadow, conditions, late: lateS, margin: marginKv, reserve: reserveKv } = flags;
  const railway = flags.railway === undefined ? undefined : loadScenario(flags.railway);
  const faults = railway ? routeFaults(scenario, railway) : [];
  if (faults.length > 0) throw new InputError(faults, flags.railway);
  const options = dayOptionsSchema.parse({
    policy,
    seed,
    feeding,
    shadow,
    lateS,
    marginKv,
    reserveKv,
    conditions,
    railway,
  });
  findFeeding(scenario, feeding);
  const signal = interruption();
  const { runId, summary, advisories } = await withStore(command, (store) =>
    withCarrier(flags, scenario, signal, (carrier) => logDay(store, scenario, options, signal, carrier)),
  );
  const { infeasibleS, minKv, delayS, trainsAdvised, adviceChanges, logged } = summary;
  const words = new Wording(scenario);
  printResult(
    command,
    { runId, infeasibleS, minKv, delayS, trainsAdvised, adviceChanges, logged, feeding: summary.feeding },
    () => [
      `${scenario.name}. ${words.headline(policy, summary)}`,
      table(
        ['Policy', 'Infeasible s', 'Lowest kV', 'Delay s', 'Trains advised', 'Advice changes'],
        [[policy, infeasibleS, fixed(minKv, 2), fixed(delayS, 1), trainsAdvised, adviceChanges]],
      ),
      `The centre saw ${logged?.infeasibleS} s below the limit, and a lowest voltage of ${fixed(logged?.minKv ?? null, 2)} kV, on the feeding ${summary.feeding}.`,
      listAdvisories(advisories, words),
      runId === null ? '' : `Logged as run ${runId}.`,
    ],
  );
}

/** The run's id is null if the disk would not take the day. */
async function logDay(
  store: Store,
  scenario: Scenario,
  options: DayOptions,
  signal: AbortSignal,
  carrier?: DayCarrier,
): Promise<Pick<Day, 'summary' | 'advisories'> & { runId: string | null }> {
  const day = new SimulatedDay(scenario, options, carrier);
  const writer = new DayWriter(store, { mode: 'simulation', scenario, options, whatIfOf: null });
  if (carrier) carrier.log = new MessageWriter(store, writer.runId);
  const events: DayEvent[] = [];
  const write = (batch: Batch, fraction: number): void => {
    events.push(...batch.events);
    writer.write(batch);
    showProgress({ fraction, label: `Running ${formatClock(day.railway.timeS)}` });
  };
  const last = await runDay(day, write, signal).catch((error: unknown) => {
    writer.abandon(error);
    throw error;
  });
  const logged = writer.write(last, signal.aborted ? 'cancelled' : 'finished');
  signal.throwIfAborted();
  return {
    runId: logged ? writer.runId : null,
    summary: last.summary,
    advisories: advisoriesOf([...events, ...last.events]),
  };
}

function listAdvisories(advisories: Day['advisories'], words: Wording): string {
  const lines = advisories.slice(0, ADVISORIES_LISTED).map((advisory) => {
    const withdrawn = advisory.state === 'withdrawn' ? ' (withdrawn)' : '';
    return `${formatClock(advisory.life[0].atS)}  ${words.advisory(advisory)}${withdrawn}`;
  });
  if (advisories.length > lines.length) lines.push(`and ${advisories.length - lines.length} more, in the log`);
  return lines.join('\n');
}
