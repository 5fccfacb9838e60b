import { expect, test } from 'vitest';
import { formatScenario, parseScenario, validateScenario } from '../../electron/formats/scenario-file.ts';
import { withValue } from '../../shared/editing/edits.ts';
import { describeFault } from '../../shared/faults.ts';
import { scenarioNamed } from '../support/scenarios.ts';

const scenario = scenarioNamed('representative');
const edited = (...changes) => changes.reduce((result, [path, value]) => withValue(result, path, value), scenario);
const faultsOf = (...changes) => validateScenario(edited(...changes)).faults.map((fault) => describeFault(fault));

const CALL_TRACK = ['timetable', 0, 'calls', 1, 'track'];
const LOADS = ['supply', 'otherLoads'];
const depot = { id: 'depot', km: 20, powerKw: 800, powerFactor: 0.9 };
const BOTH_FEEDING = [['supply', 'feedings', 1, 'outOfService'], []];
const farPhase = (phaseDeg) => [['supply', 'feeders', 1, 'phaseDeg'], phaseDeg];

test.each([
  ['calls[1].track: unknown track "dwn"; did you mean "down"?', [CALL_TRACK, 'dwn']],
  ['calls[1].track: runs from ALD (km 0) to DNM (km 100), against track "up"', [CALL_TRACK, 'up']],
  ['otherLoads[0] (depot).km: km 120 is outside the route', [LOADS, [{ ...depot, km: 120 }]]],
  ['otherLoads[1] (depot).id: duplicate id "depot"', [LOADS, [depot, depot]]],
  ['(outage).bridged: bridging NS-MID joins FS-ALD to FS-DNM, whose phases are 120° apart', BOTH_FEEDING],
])('refused: %s', (expected, change) => {
  expect(faultsOf(change)).toEqual([expect.stringContaining(expected)]);
});

test.each([
  [15, 0],
  [350, 0],
  [-345, 0],
  [16, 1],
  [-20, 1],
])('a bridge to a feeder at %i° has %i faults', (phaseDeg, count) => {
  expect(faultsOf(BOTH_FEEDING, farPhase(phaseDeg))).toHaveLength(count);
});

test('two bridges with no feeder between them are both named', () => {
  const second = [['supply', 'neutralSections', 1], { id: 'NS-2', km: 70, lengthM: 10 }];
  const bridged = [['supply', 'feedings', 1, 'bridged', 1], 'NS-2'];
  const fedNormally = [['supply', 'feedings', 0, 'bridged', 0], 'NS-2'];
  expect(faultsOf(BOTH_FEEDING, second, bridged, fedNormally)).toEqual([
    expect.stringContaining('bridging NS-MID and NS-2 joins'),
  ]);
});

test.each(['yaml', 'json'])('the optional keys are written and read again as %s', (syntax) => {
  const full = edited(
    [CALL_TRACK, 'down'],
    [LOADS, [depot]],
    [['timetable', 0, 'maxSpeedKmh'], 140],
    [['control', 'driving'], 'timetable'],
    [['control', 'toleranceS'], 10],
  );
  expect(parseScenario(formatScenario(full, syntax)).scenario).toEqual(full);
});
