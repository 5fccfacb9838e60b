import { Document, isScalar, Scalar, visit, type YAMLMap, type YAMLSeq } from 'yaml';
import type { LoadedScenario } from '../../shared/api/scenarios.ts';
import { phaseFaults } from '../../shared/scenario/check-phases.ts';
import { checkScenario, type ScenarioCheck } from '../../shared/scenario/check.ts';
import { scenarioSchema, type Scenario } from '../../shared/scenario/schema.ts';
import { limitFaults } from '../../shared/validation/shape.ts';
import { checkRunnable } from '../engine/analysis/runnable.ts';
import { parseDocument } from './document.ts';
import { readBytes, writeWholeFile } from './files.ts';
import { FILE_LIMITS } from './limits.ts';

/** Every check: of the shape, between keys and, once those pass, of whether the trains can run. */
export function validateScenario(input: unknown): ScenarioCheck {
  const checked = checkScenario(input);
  if (!checked.value) return checked;
  const { faults, warnings } = checkRunnable(checked.value);
  faults.push(...phaseFaults(checked.value));
  return {
    value: faults.length === 0 ? checked.value : undefined,
    faults: limitFaults(faults),
    warnings: limitFaults([...checked.warnings, ...warnings]),
  };
}

/** Throws one InputError that holds every fault. `file` only names the source in messages. */
export function parseScenario(content: Uint8Array | string, file?: string): LoadedScenario {
  const { value, warnings } = parseDocument(content, scenarioSchema, file, validateScenario);
  return { scenario: value, warnings };
}

export function readScenarioFile(file: string): LoadedScenario {
  return parseScenario(readBytes(file, FILE_LIMITS.documentBytes), file);
}

/** Bare, these are numbers, times, dates, booleans or operators to a reader of YAML 1.1 or 1.2. */
const MISTAKABLE_TEXT = /^([-+.\d][-+.\d_:eE]*$|0[box]|\d{4}-\d|(y|n|yes|no|on|off|=|<<)$)|[?:]/i;
const MAX_KEYS_ON_A_LINE = 9;

export function formatScenario(scenario: Scenario, syntax: 'yaml' | 'json' = 'yaml'): string {
  // Parsing puts the keys in the schema's order, however the scenario was built.
  const ordered = scenarioSchema.parse(scenario);
  if (syntax === 'json') return `${JSON.stringify(ordered, null, 2)}\n`;

  // A train at a time: the syntax tree of a long timetable would take many times the memory of its text.
  const sections = Object.entries(ordered).map(([key, value]) =>
    key === 'timetable' && ordered.timetable.length > 0
      ? `timetable:\n${ordered.timetable.map((service) => toYaml([service])).join('')}`
      : toYaml({ [key]: value }),
  );
  return sections.join('');
}

function toYaml(content: unknown): string {
  const document = new Document(content, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value === 'string' && MISTAKABLE_TEXT.test(node.value)) node.type = Scalar.QUOTE_SINGLE;
    },
    Map(_key, node: YAMLMap) {
      node.flow =
        node !== document.contents &&
        node.items.length <= MAX_KEYS_ON_A_LINE &&
        node.items.every(({ value }) => isScalar(value));
    },
    Seq(_key, node: YAMLSeq) {
      node.flow = node.items.every((item) => isScalar(item));
    },
  });
  return document.toString({ lineWidth: 0, indentSeq: false, flowCollectionPadding: false });
}

/** JSON where the name ends in .json, and otherwise YAML. */
export function writeScenarioFile(file: string, scenario: Scenario): void {
  writeWholeFile(file, formatScenario(scenario, /\.json$/i.test(file) ? 'json' : 'yaml'));
}
