import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveSnapshot } from '../../electron/engine/supply/snapshot.ts';
import { readSnapshotFile } from '../../electron/formats/snapshot-file.ts';
import { InputError } from '../../shared/faults.ts';
import { cliJson, runCli } from '../support/cli.ts';
import { readCase, scenarioNamed } from '../support/scenarios.ts';
import { temporaryFile } from '../support/temporary.ts';

const { snapshot, expected } = readCase('flow.json').find(({ name }) => name === 'representative-2');

function fileOf(value) {
  const file = temporaryFile('snapshot.json');
  writeFileSync(file, JSON.stringify(value, null, 1));
  return file;
}

test('flow prints the voltages, powers and feeder currents', async () => {
  const flow = await cliJson(['flow', 'representative', fileOf(snapshot)]);
  expect(flow.minKv).toBe(Math.min(...flow.trains.map(({ voltageKv }) => voltageKv)));
  expect(flow.trains).toMatchObject(
    expected.trains.map(({ id, voltageKv, powerKw }) => ({
      id,
      voltageKv: expect.closeTo(voltageKv, 2),
      powerKw: expect.closeTo(powerKw, -1),
      availableKw: expect.any(Number),
    })),
  );
  expect(flow.feeders).toMatchObject(
    expected.feeders.map(({ id, currentA }) => ({ id, currentA: expect.closeTo(currentA, 0) })),
  );
});

test('every fault of a snapshot is given with its file, line and train', async () => {
  const [train] = snapshot.trains;
  const trains = [train, { ...train, track: 'dwon', km: 500 }];
  const { code, stderr } = await runCli(['flow', 'representative', fileOf({ feeding: 'outag', trains })]);
  expect(code).toBe(2);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/snapshot.json:2: feeding: .*did you mean "outage"/),
    expect.stringMatching(/snapshot.json:13: trains\[1\] \(T1\).id: an earlier train/),
    expect.stringMatching(/snapshot.json:14: trains\[1\] \(T1\).track: .*did you mean "down"/),
    expect.stringMatching(/snapshot.json:15: trains\[1\] \(T1\).km: .*beyond the end/),
  ]);
});

test('a damaged snapshot is either solved or clearly refused', () => {
  const scenario = scenarioNamed('representative');
  const file = fileOf(snapshot);
  const text = readFileSync(file, 'utf8');
  const damage = fc.tuple(fc.nat(text.length), fc.nat(12), fc.stringMatching(/^[-\d.e{}[\]":,&*\n]{0,4}$/));
  const property = fc.property(damage, ([at, length, inserted]) => {
    writeFileSync(file, text.slice(0, at) + inserted + text.slice(at + length));
    try {
      const { trains } = solveSnapshot(scenario, readSnapshotFile(file, scenario));
      return trains.every(({ voltageKv }) => Number.isFinite(voltageKv));
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
