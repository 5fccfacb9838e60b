import { type Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../../../shared/api/errors.ts';
import { formatClock, parseClock } from '../../../shared/clock.ts';
import { DEFAULT_LINK_SETTINGS } from '../../../shared/link/settings.ts';
import { sum } from '../../../shared/numbers.ts';
import { type DayOptions, dayOptionsSchema, OPERATING_POLICIES } from '../../../shared/operation/commands.ts';
import { Wording } from '../../../shared/operation/wording.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import { CENTRE_CLOCKS, HeadlessCentre, type HeadlessOptions } from '../../host/link/headless-centre.ts';
import { LiveLink, runningScenario, runningServiceDay } from '../../host/link/live-link.ts';
import { interruption, withStore } from '../context.ts';
import { addBrokerOptions, calendarDate, type LinkFlags, linkTargetOf } from '../link-options.ts';
import { oneOf, wholeNumberFrom } from '../options.ts';
import { fixed, plainText, printResult, table, warn } from '../output.ts';
import { loadScenario } from '../scenario.ts';

interface Flags extends LinkFlags, Pick<DayOptions, 'policy' | 'feeding'>, Pick<HeadlessOptions, 'clock'> {
  port: number;
  shadow?: boolean;
  date?: string;
  exercise?: number;
}

function clockTime(text: string): number {
  const timeS = parseClock(text);
  if (Number.isNaN(timeS)) throw new InvalidArgumentError('Expected a time as HH:MM or HH:MM:SS.');
  return timeS;
}

export function register(program: Command): void {
  const exercise = new Option('--exercise <HH:MM>', 'move the timetable, so that this time is now');
  const command = program
    .command('centre')
    .description('run the centre live, with no window and no simulator, until Ctrl+C')
    .argument('<scenario>', 'a scenario file, or the name of a bundled example')
    .option('--link <embedded|url>', 'the broker', 'embedded')
    .option(
      '--port <number>',
      "the embedded broker's; 0 for any",
      wholeNumberFrom(0, 65_535),
      DEFAULT_LINK_SETTINGS.embeddedPort,
    )
    .option('--policy <id>', OPERATING_POLICIES.join(', '), oneOf(OPERATING_POLICIES), 'targeted')
    .option('--feeding <id>', "instead of the scenario's")
    .option('--shadow', 'compute advice, but do not send it')
    .option(
      '--clock <wall|reports>',
      'reports: follow a fast fleet, and stop when it does',
      oneOf(CENTRE_CLOCKS),
      'wall',
    )
    .option('--date <YYYY-MM-DD>', "the timetable's date (default: that of the trains now due)", calendarDate)
    .addOption(exercise.argParser(clockTime));
  addBrokerOptions(command).action(runCentre);
}

const tell = (news: string): void => void process.stderr.write(`${plainText(news)}\n`);
const onFault = (error: unknown): void => warn(`A message could not be dealt with: ${messageOf(error)}`);

async function runCentre(file: string, flags: Flags, command: Command): Promise<void> {
  const scenario = loadScenario(file);
  const { policy, feeding, shadow, clock, date } = flags;
  const options = dayOptionsSchema.parse({ policy, feeding, shadow });
  findFeeding(scenario, feeding);
  const target = linkTargetOf(flags, flags.port);
  const signal = interruption();
  await withStore(command, async (store) => {
    const setting = { scenario, day: runningServiceDay(scenario, Date.now(), date), exerciseFromS: flags.exercise };
    const link = await LiveLink.open(store, { ...setting, target, onFault });
    try {
      const onEvent: HeadlessOptions['onEvent'] = ({ atS, text }) => tell(`${formatClock(atS)} ${text}`);
      const centre = new HeadlessCentre(store, link, { scenario: runningScenario(setting), options, clock, onEvent });
      tell(`Listening on ${link.address} as run ${centre.runId}. Ctrl+C stops the centre.`);
      const refused = link.health()?.connection.refusedTopic;
      if (refused) warn(`The broker refuses ${refused}, so the supply's signals will not be heard.`);
      const summary = await centre.run(signal);
      const { infeasibleS = 0, minKv = null, trainsAdvised = 0, adviceChanges = 0, unseenS = 0 } = summary ?? {};
      const endedOn = summary?.feeding ?? findFeeding(scenario, feeding).id;
      const { runId } = centre;
      const { received, sent, dropped } = link.counts;
      const result = {
        runId,
        infeasibleS,
        minKv,
        feeding: endedOn,
        unseenS,
        trainsAdvised,
        adviceChanges,
        received,
        sent,
        dropped,
      };
      printResult(command, result, () => [
        table(
          ['Infeasible s', 'Lowest kV', 'Trains advised', 'Advice changes', 'Received', 'Sent', 'Dropped'],
          [[infeasibleS, fixed(minKv, 2), trainsAdvised, adviceChanges, received, sent, sum(Object.values(dropped))]],
        ),
        summary ? `${new Wording(scenario).headline(policy, summary)} It ended on the feeding ${endedOn}.` : '',
        `Logged as run ${runId}.`,
      ]);
    } finally {
      await link.close();
    }
  });
}
