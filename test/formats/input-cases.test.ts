import { expect, test } from 'vitest';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { readScenarioFile, validateScenario } from '../../electron/formats/scenario-file.ts';
import { describeFault } from '../../shared/faults.ts';
import { cliJson, runCli } from '../support/cli.ts';
import { startHost } from '../support/host.ts';
import { callsOf, fileWith, refusal } from '../support/importing.ts';
import { casePath, readCase } from '../support/scenarios.ts';

const CASES = readCase('inputs/expected.json');
const corridor = readScenarioFile(casePath('inputs/corridor.yaml')).scenario;

function expectRows(rows, expected) {
  for (const [km, value] of expected) {
    const [, found] = rows.map(Object.values).find(([fromKm]) => Math.abs(fromKm - km) <= 0.01) ?? [];
    expect(Math.abs(found - value)).toBeLessThanOrEqual(0.01 * Math.abs(value));
  }
}

/** What each key of a case asks of the imported scenario, and of all that the import said. */
const IMPORT_CHECKS = {
  gradients: (rows, { route }) => expectRows(route.gradients, rows),
  speedLimits: (rows, { route }) => expectRows(route.speedLimits, rows),
  services: (services, { timetable }) => expect(callsOf(timetable)).toEqual(services),
  maxSpeedKmh: (kmh, { timetable }) => expect(timetable[0].maxSpeedKmh).toBeCloseTo(kmh, 2),
  addsStation([id, km], { route }) {
    expect(route.stations).toEqual(expect.arrayContaining(corridor.route.stations));
    expect(route.stations.find((station) => station.id === id).km).toBeCloseTo(km, 2);
  },
  addsStock: (id, { rollingStock }) => expect(rollingStock).toMatchObject([...corridor.rollingStock, { id }]),
  usesOrNames: (heading, _scenario, warned) => expect(warned).toContain(heading),
  says: (words, _scenario, warned) => words.forEach((word) => expect(warned).toContain(word)),
  saysNot: (words, _scenario, _warned, said) => words.forEach((word) => expect(said).not.toContain(word)),
};

test.each(CASES.filter(({ command }) => !command))('$file: $why', async (given) => {
  const { file, why: _why, args = [], refused, ...checks } = given;
  const options = args[0] === '--date' ? { date: args[1] } : {};
  const run = () => importFile({ path: casePath(`inputs/${file}`), file: 'input', scenario: corridor, options });
  if (refused) {
    const message = await refusal(run);
    return refused.forEach((word) => expect(message).toContain(word));
  }
  const { scenario, warnings, understood, skipped } = (await run()).result;
  const warned = warnings.map((warning) => describeFault(warning)).join('\n');
  const said = [warned, ...understood, ...skipped.map(({ reason }) => reason)].join('\n');
  expect(validateScenario(scenario).faults).toEqual([]);
  expect(Object.keys(checks)).not.toEqual([]);
  for (const [key, expected] of Object.entries(checks)) IMPORT_CHECKS[key](expected, scenario, warned, said);
});

const UNCONTROLLED = ['--policies', 'uncontrolled'];

/** The sum of the times at which the trains end. */
async function totalEndS(command, file) {
  const { stdout, db } = await runCli([command, file, ...UNCONTROLLED, '--json']);
  const { comparison } = await startHost({ db }).api.comparisons.show({ runId: JSON.parse(stdout).runId });
  return comparison.policies[0].paths.reduce((totalS, { endS }) => totalS + endS, 0);
}

const COMMAND_CHECKS = {
  async refused(words, command, file) {
    const { code, stderr } = await runCli([command, file, ...UNCONTROLLED]);
    expect(code).toBe(2);
    for (const word of words) expect(stderr).toContain(word);
  },
  async fails(id, command, file) {
    const { policies } = await cliJson([command, file, ...UNCONTROLLED]);
    expect(policies[0].criteria).toContainEqual(expect.objectContaining({ id, met: false }));
  },
  async slowerThanWithLengthM(lengthM, command, file) {
    const { scenario } = readScenarioFile(file);
    for (const section of scenario.supply.neutralSections) section.lengthM = lengthM;
    const shortS = await totalEndS(command, fileWith(JSON.stringify(scenario), 'short.json'));
    expect(await totalEndS(command, file)).toBeGreaterThan(shortS + 1);
  },
};

test.for(CASES.filter(({ command }) => command))('$file: $why', async ({ file, why: _why, command, ...checks }) => {
  const [[key, expected]] = Object.entries(checks);
  await COMMAND_CHECKS[key](expected, command, casePath(`inputs/${file}`));
});
