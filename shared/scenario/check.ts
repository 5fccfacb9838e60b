import type { Fault } from '../faults.ts';
import { checkShape, limitFaults, salvage, type Checked } from '../validation/shape.ts';
import { isRecord, quote, startsWith } from '../validation/structure.ts';
import { checkSupply } from './check-supply.ts';
import { checkTimetable } from './check-timetable.ts';
import { Findings } from './findings.ts';
import { SCENARIO_FORMAT, scenarioSchema, type Scenario } from './schema.ts';

export interface ScenarioCheck extends Checked<Scenario> {
  warnings: Fault[];
}

/** Every fault in the shape of a scenario and between its keys. Whether its trains can run is for the engine to say. */
export function checkScenario(input: unknown): ScenarioCheck {
  const formatFault = checkFormat(input);
  if (formatFault) return { faults: [formatFault], warnings: [] };

  const shape = checkShape(scenarioSchema, input);
  const scenario = shape.value ?? salvage(scenarioSchema, input);
  const findings = new Findings(scenario);
  checkRoute(scenario, findings);
  checkSupply(scenario, findings);
  checkRollingStock(scenario, findings);
  checkTimetable(scenario, findings);
  checkControl(scenario, findings);

  const isNew = ({ path = [] }: Fault): boolean =>
    !shape.faults.some((known) => known.path && (startsWith(path, known.path) || startsWith(known.path, path)));
  const faults = limitFaults([...shape.faults, ...findings.faults.filter(isNew)]);
  return { value: faults.length === 0 ? scenario : undefined, faults, warnings: findings.warnings };
}

/** Another kind of file would give a page of faults that all mean one thing. */
export function checkFormat(input: unknown): Fault | undefined {
  if (!isRecord(input) || !['format', 'route', 'supply'].some((key) => key in input)) {
    return { place: '', cause: `this is not a scenario, which begins with "format: ${SCENARIO_FORMAT}"` };
  }
  const { format } = input;
  if (typeof format !== 'string' || format === SCENARIO_FORMAT) return undefined;
  const cause = /^headroom-scenario\/([2-9]|[1-9]\d+)$/.test(format)
    ? `${quote(format)} is newer than this version of Headroom, which reads ${SCENARIO_FORMAT}; update Headroom`
    : `expected "${SCENARIO_FORMAT}", found ${quote(format)}`;
  return { place: 'format', cause, path: ['format'] };
}

function checkRoute({ route }: Scenario, findings: Findings): void {
  findings.requireUniqueIds(['route', 'tracks'], route.tracks);
  findings.requireUniqueIds(['route', 'stations'], route.stations);
  route.stations.forEach(({ km }, index) => findings.requireOnRoute(['route', 'stations', index, 'km'], km));
  for (const profile of ['speedLimits', 'gradients'] as const) {
    const path = ['route', profile];
    findings.requireAscending<'fromKm'>(path, route[profile], 'fromKm');
    route[profile].forEach(({ fromKm }, index) => findings.requireOnRoute([...path, index, 'fromKm'], fromKm));
  }
  const firstLimitKm = Math.min(...route.speedLimits.map(({ fromKm }) => fromKm));
  if (firstLimitKm > 0) {
    const cause = `there is no speed limit before km ${firstLimitKm}; the first row must start at km 0`;
    findings.fault(['route', 'speedLimits', 0, 'fromKm'], cause);
  }
}

function checkRollingStock({ rollingStock }: Scenario, findings: Findings): void {
  findings.requireUniqueIds(['rollingStock'], rollingStock);
  rollingStock.forEach(({ tractiveEffortCurve = [] }, index) => {
    findings.requireAscending(['rollingStock', index, 'tractiveEffortCurve'], tractiveEffortCurve, 'kmh');
  });
}

function checkControl({ control, supply }: Scenario, findings: Findings): void {
  findings.referenceTo('feeding', supply.feedings)(['control', 'feeding'], control.feeding);
  control.capLevels.forEach((level, index) => {
    if (control.capLevels.slice(0, index).some((other) => other === level)) {
      findings.fault(['control', 'capLevels', index], `${level} is listed twice`);
    }
  });
  if (!control.band) return;
  const { fromKm, toKm } = control.band;
  const path = ['control', 'band', 'toKm'];
  if (toKm <= fromKm) findings.fault(path, `km ${toKm} must be beyond fromKm, km ${fromKm}`);
  else findings.requireOnRoute(path, toKm);
}
