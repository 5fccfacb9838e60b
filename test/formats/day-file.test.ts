import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import { SimulatedDay } from '../../electron/engine/analysis/simulated-day.ts';
import { Random } from '../../electron/engine/corridor/random.ts';
import { DAY_FILE_LIMITS, readDayFile } from '../../electron/formats/day/day-file.ts';
import { Recording } from '../../electron/host/days/recording.ts';
import { exportDay, loadDay, storeDay } from '../../electron/host/days/transfer.ts';
import { readDay, readFrame, readPaths, readTrend } from '../../electron/store/days/reader.ts';
import { DayWriter } from '../../electron/store/days/writer.ts';
import { allMessages, MessageWriter } from '../../electron/store/messages.ts';
import { Store } from '../../electron/store/store.ts';
import { InputError } from '../../shared/faults.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { at, briefDay } from '../support/days.ts';
import { temporaryFile } from '../support/temporary.ts';

const store = new Store();
const frames = [];
let runId;
let file;
let lines;

beforeAll(async () => {
  const heading = {
    mode: 'simulation',
    scenario: briefDay(),
    options: dayOptionsSchema.parse({ policy: 'static' }),
    whatIfOf: null,
  };
  const day = new SimulatedDay(heading.scenario, heading.options);
  const [writer, recording] = [new DayWriter(store, heading), new Recording(day)];
  while (day.railway.nextS <= at('08:02:30')) {
    const second = await day.step();
    frames.push(second.frame);
    recording.add(second);
    if (second.frame.timeS % 7 === 0) writer.write(recording.take());
  }
  writer.write(recording.close(), 'cancelled');
  ({ runId } = writer);
  store.runs.edit(runId, { name: 'Tuesday', notes: '=SUM(A1) <b>' });
  file = temporaryFile('day.headroom-day');
  await exportDay(store, runId, file);
  lines = gunzipSync(readFileSync(file)).toString().trimEnd().split('\n');
});

function fileOf(content) {
  const made = temporaryFile('other.headroom-day');
  writeFileSync(made, Array.isArray(content) ? gzipSync(content.join('\n'), { level: 1 }) : content);
  return made;
}
const load = (content) => loadDay(fileOf(content), 'other.headroom-day');

it('the log gives back every second as it was, and digests that keep the lowest voltage', () => {
  for (const frame of frames) expect(readFrame(store, runId, frame.timeS)).toEqual(frame);
  const { minKv } = frames.at(-1).totals;
  const coarse = readTrend(store, runId, { maxPoints: 5 });
  expect(coarse.minKv).toHaveLength(5);
  expect(Math.min(...coarse.minKv.filter((kv) => kv !== null))).toBe(minKv);
  const paths = readPaths(store, runId);
  expect(Math.min(...paths.flatMap((path) => path.minKv))).toBe(minKv);
  expect(paths[0].timeS).toEqual(Array.from({ length: 16 }, (_, step) => at('08:00') + 10 * step));
});

it('a day equals itself after import into an empty database, its messages too, and is imported only once', async () => {
  const messages = new MessageWriter(store, runId);
  for (let timeS = 0; timeS < 2500; timeS++) {
    messages.add({
      timeS,
      direction: 'in',
      kind: 'status-report',
      topic: 't',
      train: '1S10',
      dropped: null,
      xml: `<a>${timeS}</a>`,
    });
  }
  messages.flush();
  const withMessages = temporaryFile('day');
  await exportDay(store, runId, withMessages);

  const other = new Store();
  expect(storeDay(other, await loadDay(withMessages, 'day'))).toEqual({ runId, alreadyPresent: false });
  for (const read of [
    readDay,
    readTrend,
    readPaths,
    (from) => from.runs.list(),
    (from) => [...allMessages(from, runId)],
  ]) {
    expect(read(other, runId)).toEqual(read(store, runId));
  }
  for (const frame of frames) expect(readFrame(other, runId, frame.timeS)).toEqual(frame);
  expect(storeDay(other, await loadDay(file, 'day'))).toEqual({ runId, alreadyPresent: true });

  const stranger = await load([lines[0].replace(/"startedAt":"\d{4}/, '"startedAt":"1999'), ...lines.slice(1)]);
  expect(() => storeDay(other, stranger)).toThrow('a different run');
});

it('says what is wrong with a file that is not a whole day', async () => {
  const packed = readFileSync(file);
  for (const [content, cause] of [
    ['', 'not a day'],
    ['format: headroom-scenario/1', 'not a day'],
    [['{"format":"headroom-scenario/1"}'], 'not a day'],
    [[lines[0].replace('headroom-day/1', 'headroom-day/2')], 'update Headroom'],
    [packed.subarray(0, packed.length >> 1), 'damaged or cut short'],
    [lines.slice(0, -1), 'stops before the end'],
    [lines.toSpliced(3, 1), 'lines before its end'],
    [lines.with(3, lines[2]), ':4: the seconds are out of order'],
    [lines.with(0, lines[0].replace('"stock":"regional"', '"stock":"regoinal"')), 'regoinal'],
    [lines.with(2, lines[2].replace('"shadow":false', '"shadow":3')), ':3: frames[0].shadow'],
  ]) {
    await expect(load(content)).rejects.toThrow(cause);
  }
  await expect(loadDay(temporaryFile('none'), 'none')).rejects.toThrow('no such file');
});

it('refuses past its limits, naming them', async () => {
  const read = (limit) => readDayFile(file, 'day', { frames() {}, messages() {} }, { ...DAY_FILE_LIMITS, ...limit });
  await expect(read({ unpackedBytes: 2 ** 17 })).rejects.toThrow('limit of 0.125 MB');
  await expect(read({ events: 2 })).rejects.toThrow('limit of 2');
  await expect(load([' '.repeat(DAY_FILE_LIMITS.lineBytes + 1)])).rejects.toThrow(
    'a line is longer than the limit of 32 MB',
  );
});

it('a mutated file is either refused clearly, or imported as a day that can be read', async () => {
  const random = new Random(1);
  const values = ['null', '-1', '1e999', '1e9', '0.5', '"x"', '[]', '{}', 'true', '[[[[]]]]'];
  let refused = 0;
  for (let round = 0; round < 60; round++) {
    const line = random.below(lines.length);
    const from = random.below(lines[line].length);
    const [head, tail] = [lines[line].slice(0, from), lines[line].slice(from)];
    const mutated =
      random.next() < 0.8
        ? tail.replace(/:("[^"]*"|[\w.-]+)/, `:${random.pick(values)}`)
        : tail.slice(1 + random.below(40));
    try {
      const other = new Store();
      const { runId: id } = storeDay(other, await load(lines.with(line, head + mutated)));
      expect(readTrend(other, id).minKv).toHaveLength(frames.length);
      expect(readFrame(other, id, readDay(other, id).span.toS).trains).toHaveLength(4);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(20);
});

it('leaves no file behind when it cannot write one', async () => {
  const nowhere = `${temporaryFile('missing')}/day`;
  await expect(exportDay(store, runId, nowhere)).rejects.toThrow('cannot be written');
  expect(existsSync(nowhere)).toBe(false);
});
