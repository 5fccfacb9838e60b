import { quote } from '../validation/structure.ts';
import type { Findings } from './findings.ts';
import type { Conductor, Scenario, Supply } from './schema.ts';

type Limit = Exclude<keyof Supply['limits'], 'lowSpellS' | 'meanUsefulKv'>;

/** Each limit with one that it must not exceed. The ends of a derating ramp must also differ. */
const LIMIT_ORDER: { lower: Limit; upper: Limit; mayEqual: boolean }[] = [
  { lower: 'cutOffKv', upper: 'derateBelowKv', mayEqual: false },
  { lower: 'derateBelowKv', upper: 'regenDerateAboveKv', mayEqual: true },
  { lower: 'regenDerateAboveKv', upper: 'maxKv', mayEqual: false },
  { lower: 'minKv', upper: 'nominalKv', mayEqual: true },
  { lower: 'nominalKv', upper: 'maxKv', mayEqual: true },
];

const GEOMETRY_KEYS = ['earthResistivityOhmM', 'bondEveryKm', 'conductors'] as const;
const SWITCHED_EQUIPMENT = ['feeders', 'parallelingPosts', 'autotransformers'] as const;

export function checkSupply(scenario: Scenario, findings: Findings): void {
  checkLimits(scenario.supply, findings);
  checkLine(scenario, findings);
  checkEquipment(scenario.supply, findings);
  checkFeedings(scenario.supply, findings);
}

function checkLimits({ limits }: Supply, findings: Findings): void {
  for (const { lower, upper, mayEqual } of LIMIT_ORDER) {
    if (limits[lower] > limits[upper] || (!mayEqual && limits[lower] === limits[upper])) {
      const relation = mayEqual ? 'must not be above' : 'must be below';
      findings.fault(['supply', 'limits', lower], `${limits[lower]} kV ${relation} ${upper}, ${limits[upper]} kV`);
    }
  }
}

function checkLine(scenario: Scenario, findings: Findings): void {
  const { line } = scenario.supply;
  const path = ['supply', 'line'];
  const given = GEOMETRY_KEYS.filter((key) => line[key] !== undefined);
  if (line.loopOhmPerKm) {
    if (given.length > 0) {
      findings.fault(path, `give either loopOhmPerKm or the conductor geometry (${given.join(', ')}), not both`);
    }
  } else if (given.length === 0) {
    findings.fault(path, `give either loopOhmPerKm, or ${GEOMETRY_KEYS.join(', ')}`);
  } else {
    for (const key of GEOMETRY_KEYS) {
      if (!given.includes(key)) findings.fault([...path, key], 'is required for a line given by its conductors');
    }
    if (line.conductors) checkConductors(scenario, line.conductors, findings);
  }
}

function checkConductors({ route }: Scenario, conductors: Conductor[], findings: Findings): void {
  const path = ['supply', 'line', 'conductors'];
  const requireTrack = findings.referenceTo('track', route.tracks);
  findings.requireUniqueIds(path, conductors);
  conductors.forEach((conductor, index) => {
    requireTrack([...path, index, 'track'], conductor.track);
    const { xM, yM, gmrMm } = conductor;
    // Nearer than this the metal would overlap, and the mutual impedance would pass the self impedance.
    const touching = conductors
      .slice(0, index)
      .find((other) => Math.hypot(other.xM - xM, other.yM - yM) * 1000 < other.gmrMm + gmrMm);
    if (touching) {
      findings.fault([...path, index, 'xM'], `is in the same place as ${quote(touching.id)} (x ${xM} m, y ${yM} m)`);
    }
  });
  for (const { id } of route.tracks) {
    for (const role of ['contact', 'rail']) {
      const present = conductors.some((conductor) => conductor.track === id && conductor.role === role);
      if (id && !present) findings.fault(path, `track ${quote(id)} has no ${role} conductor`);
    }
  }
}

function checkEquipment(supply: Supply, findings: Findings): void {
  // A feeding names what is out of service by id alone, so these kinds share their ids.
  const seen = new Map<string, string>();
  for (const kind of SWITCHED_EQUIPMENT) findings.requireUniqueIds(['supply', kind], supply[kind], seen);
  findings.requireUniqueIds(['supply', 'neutralSections'], supply.neutralSections);
  findings.requireUniqueIds(['supply', 'otherLoads'], supply.otherLoads ?? []);
  for (const kind of [...SWITCHED_EQUIPMENT, 'neutralSections', 'otherLoads'] as const) {
    supply[kind]?.forEach(({ km }, index) => findings.requireOnRoute(['supply', kind, index, 'km'], km));
  }

  const { cutOffKv } = supply.limits;
  supply.feeders.forEach(({ noLoadKv }, index) => {
    if (noLoadKv <= cutOffKv) {
      const cause = `${noLoadKv} kV is not above cutOffKv, ${cutOffKv} kV, so no train could draw power`;
      findings.fault(['supply', 'feeders', index, 'noLoadKv'], cause);
    }
  });
  const mayHaveFeederWire = supply.line.conductors?.some(({ role }) => !role || role === 'feeder');
  if (supply.autotransformers.length > 0 && !mayHaveFeederWire) {
    findings.fault(['supply', 'autotransformers'], 'autotransformers need a line with conductors whose role is feeder');
  }
}

function checkFeedings(supply: Supply, findings: Findings): void {
  findings.requireUniqueIds(['supply', 'feedings'], supply.feedings);
  const equipment = SWITCHED_EQUIPMENT.flatMap<{ id: string }>((kind) => supply[kind]);
  const requireEquipment = findings.referenceTo('feeder, paralleling post or autotransformer', equipment);
  const requireNeutralSection = findings.referenceTo('neutral section', supply.neutralSections);
  supply.feedings.forEach(({ outOfService, bridged }, index) => {
    const path = ['supply', 'feedings', index];
    outOfService.forEach((id, position) => requireEquipment([...path, 'outOfService', position], id));
    bridged.forEach((id, position) => requireNeutralSection([...path, 'bridged', position], id));
  });
}
