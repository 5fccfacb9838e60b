import { createWriteStream, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { writeScenarioFile } from '../../electron/formats/scenario-file.ts';
import { CIF_HEADER, cifScenario, cifSchedule } from '../support/importing.ts';
import { atMost, measureCommand, observed } from '../support/measuring.ts';
import { temporaryFolder } from '../support/temporary.ts';

const MEGABYTE = 2 ** 20;
const EXTRACT_MB = 600;
const MEMORY_GOAL_MB = 300;
const LOCATIONS = 18;

const hhmm = (minutes) => `${Math.floor(minutes / 60) % 24}`.padStart(2, '0') + `${minutes % 60}`.padStart(2, '0');

/** Like the national extract: one schedule in five applies on the date, and a few hundred of those use the corridor. */
function* extract() {
  yield `${CIF_HEADER}\n`;
  for (let number = 0, bytes = 0; bytes < EXTRACT_MB * MEGABYTE; number++) {
    const corridor = number % 1000 === 0 ? ['ALD', 'BRM', 'CRS', 'DNM'] : [];
    const stops = Array.from({ length: LOCATIONS }, (_, index) => {
      const time = hhmm(Math.floor(number / 300) + 20 * index);
      const isEnd = index === 0 || index === LOCATIONS - 1;
      return `${corridor[index] ?? `T${(number + index) % 9999}`} ${isEnd ? time : `${time} ${time}H`}`;
    });
    const uid = String.fromCharCode(65 + Math.floor(number / 100_000)) + `${number % 100_000}`.padStart(5, '0');
    const text = `${cifSchedule(uid, stops, { days: number % 5 === 0 ? '1111100' : '0000011' }).join('\n')}\n`;
    bytes += text.length;
    yield text;
  }
  yield 'ZZ\n';
}

/** The whole command, in a process of its own. */
export async function measure() {
  const folder = temporaryFolder();
  const [file, into, out] = ['national.cif', 'into.yaml', 'out.yaml'].map((name) => path.join(folder, name));
  try {
    await pipeline(extract(), createWriteStream(file));
    writeScenarioFile(into, cifScenario());
    const { result, elapsedS, peakMb } = await measureCommand([
      'import',
      file,
      '--into',
      into,
      '--date',
      '2024-05-15',
      '--out',
      out,
    ]);
    const work = `Importing ${result.services} trains from a ${Math.round(statSync(file).size / MEGABYTE)} MB CIF extract`;
    return [atMost(`${work}: peak memory`, peakMb, 'MB', MEMORY_GOAL_MB), observed(`${work}: time`, elapsedS, 's')];
  } finally {
    rmSync(file, { force: true });
  }
}
