import { type Command, InvalidArgumentError } from 'commander';
import { parseClock, SECONDS_PER_DAY } from '../../../shared/clock.ts';
import { CONDITIONS, usualLateS, type Conditions } from '../../../shared/operation/commands.ts';
import { DEFAULT_TRAIN_COMPANY } from '../../link/cabs.ts';
import { Fleet, type Switching } from '../../link/fleet.ts';
import { interruption } from '../context.ts';
import { addBrokerOptions, brokerAccessOf, calendarDate, companyCode, type LinkFlags } from '../link-options.ts';
import { numberFrom, oneOf, seedNumber } from '../options.ts';
import { fixed, plainText, printResult, table } from '../output.ts';
import { loadScenario } from '../scenario.ts';

interface Flags extends LinkFlags {
  trainCompany: string;
  device: string;
  date?: string;
  speed: number;
  feeding?: string;
  seed: number;
  late?: number;
  conditions?: Conditions;
  trip?: Switching[];
  restore?: Switching[];
  signals: boolean;
}

function deviceName(text: string): string {
  if (/^[\w.-]{1,128}$/.test(text)) return text;
  throw new InvalidArgumentError('Expected up to 128 letters, digits, dots and dashes.');
}

const switching =
  (trips: boolean) =>
  (text: string, earlier: Switching[] = []): Switching[] => {
    const at = text.lastIndexOf('@');
    const atS = parseClock(text.slice(at + 1));
    if (at < 1 || Number.isNaN(atS))
      throw new InvalidArgumentError('Expected a feeder and a time, such as FS-DNM@08:28.');
    return [...earlier, { atS, feeder: text.slice(0, at), trips }];
  };

const speedUp = (text: string): number => (text === 'max' ? Infinity : numberFrom(1, 10_000)(text));

export function register(program: Command): void {
  const command = program
    .command('fleet')
    .description('run the simulated railway and its cabs, which know the centre only through a broker')
    .argument('<scenario>', "the centre's scenario: a file, or the name of a bundled example")
    .requiredOption('--link <url>', "the broker's address, such as mqtt://127.0.0.1:1883")
    .option('--speed <times|max>', 'above 1, the centre needs --clock reports', speedUp, 1)
    .option('--feeding <id>', "the feeding (default: the scenario's)")
    .option('--late <seconds>', 'start each train late by up to this', numberFrom(0, SECONDS_PER_DAY))
    .option(
      '--conditions <ideal|typical>',
      'typical: the railway differs from its file, by the seed',
      oneOf(CONDITIONS),
    )
    .option('--seed <number>', 'the seed of the lateness and the conditions', seedNumber, 1)
    .option('--trip <feeder@HH:MM>', 'trip a feeder at this time; may be repeated', switching(true))
    .option('--restore <feeder@HH:MM>', 'return a feeder to service at this time; may be repeated', switching(false))
    .option('--no-signals', "publish none of the supply's signals")
    .option('--date <YYYY-MM-DD>', "the trains' start date (default: today, or else yesterday)", calendarDate)
    .option('--train-company <code>', "the train operator's code", companyCode, DEFAULT_TRAIN_COMPANY)
    .option('--device <name>', "the cabs' device in their topics", deviceName, 'fleet');
  addBrokerOptions(command).action(runFleet);
}

async function runFleet(file: string, flags: Flags, command: Command): Promise<void> {
  const { speed, feeding, seed, date, device, conditions } = flags;
  const signal = interruption();
  const result = await Fleet.run(loadScenario(file), {
    ...{ speed, feeding, seed, date, device, conditions, signal },
    lateS: flags.late ?? usualLateS(conditions),
    switchings: [...(flags.trip ?? []), ...(flags.restore ?? [])],
    signalsSupply: flags.signals,
    access: brokerAccessOf(flags),
    topicPrefix: flags.topicPrefix ?? '',
    groundCompany: flags.company,
    company: flags.trainCompany,
    tell: (news) => process.stderr.write(`${plainText(news)}\n`),
  });
  const { infeasibleS, minKv, delayS, trainsAdvised, outages, dropped } = result;
  printResult(command, result, () =>
    table(
      ['Infeasible s', 'Lowest kV', 'Delay s', 'Trains advised', 'Outages', 'Messages dropped'],
      [[infeasibleS, fixed(minKv, 2), fixed(delayS, 1), trainsAdvised, outages, dropped]],
    ),
  );
  signal.throwIfAborted();
}
