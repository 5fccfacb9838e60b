import { outageStrip } from '../../../shared/charts/outage-strip.ts';
import type { Outages, Sizing } from '../../../shared/results/questions.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { outageHoursTable, outagesTable, sizingTable } from '../../../shared/tables/questions.ts';
import type { DistanceUnit } from '../../../shared/wording/quantities.ts';
import { describeOutages, describeSizing } from '../../../shared/wording/questions.ts';
import { describeFeeding } from './inputs.ts';
import { tableSection, type Report } from './report.ts';

export function outagesReport(outages: Outages): Report {
  const table = outagesTable(outages);
  const strip = {
    title: 'Each feeding by hour of the day',
    corner: 'Hour →',
    heatMap: outageStrip(outages),
    columns: 32,
  };
  return {
    kind: 'When a feeder can be out',
    verdict: describeOutages(outages),
    facts: [],
    sections: [{ heading: 'Results', blocks: [strip, { table }] }],
    tables: [table, outageHoursTable(outages)],
  };
}

export function sizingReport(scenario: Scenario, sizing: Sizing, unit: DistanceUnit): Report {
  const table = sizingTable(scenario, sizing, unit);
  return {
    kind: 'What hardware would have to be',
    verdict: describeSizing(scenario, sizing, unit),
    facts: [['Feeding', describeFeeding(scenario, sizing.feeding)]],
    sections: [tableSection('Results', [table])],
    tables: [table],
  };
}
