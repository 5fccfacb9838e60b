import { expect, test } from 'vitest';
import { checkRunnable } from '../../../electron/engine/analysis/runnable.ts';
import { describeFault } from '../../../shared/faults.ts';
import { scenarioNamed } from '../../support/scenarios.ts';

function findings(change) {
  const scenario = structuredClone(scenarioNamed('representative'));
  change(scenario);
  const { faults, warnings } = checkRunnable(scenario);
  return {
    faults: faults.map((fault) => describeFault(fault)),
    warnings: warnings.map((fault) => describeFault(fault)),
  };
}

test('the representative corridor can run', () => {
  expect(findings(() => {})).toEqual({ faults: [], warnings: [] });
});

test('names the feeding and the stretch that it leaves dead, unless no train goes there', () => {
  expect(findings(({ supply }) => (supply.feedings[1].bridged = [])).faults).toEqual([
    expect.stringMatching(
      /feedings\[1\] \(outage\): feeding "outage" leaves km 50 to 100 dead, where train 1S10 and 5 more/,
    ),
  ]);
  const shortWorking = (scenario) => {
    scenario.supply.feedings[1].bridged = [];
    scenario.timetable = [{ ...scenario.timetable[0], calls: scenario.timetable[0].calls.slice(0, 2) }];
  };
  expect(findings(shortWorking).faults).toEqual([]);
});

test('refuses a stop inside an open neutral section', () => {
  expect(findings(({ route }) => (route.stations[1].km = 50.002)).faults).toEqual([
    expect.stringMatching(/stop at BRM, inside neutral section NS-MID .* feeding "normal"/),
  ]);
});

test('names the train that stalls, and the km', () => {
  const { faults } = findings(({ route }) => (route.gradients[8].permille = 75));
  expect(faults).toEqual([expect.stringMatching(/timetable\[0\] \(1S10\): train 1S10 stalls at km 69\.3/)]);
});

test('refuses a mesh past the limit', () => {
  expect(findings(({ supply }) => (supply.line.bondEveryKm = 1e-9)).faults).toEqual([
    expect.stringMatching(/limit of 6000/),
  ]);
});

test('warns of an overtaking, and of a meeting, on one track', () => {
  expect(findings(({ timetable }) => (timetable[0].calls[0].depart = '08:04:30')).warnings).toEqual([
    expect.stringMatching(/2D21 and 1S10 would pass through each other on track down near km/),
  ]);
  const singleLine = ({ route, timetable }) => {
    route.tracks[0].direction = 'both';
    timetable[3].track = 'down';
  };
  expect(findings(singleLine).warnings).toEqual([expect.stringMatching(/1S10 and 2U23 would pass through each other/)]);
});
