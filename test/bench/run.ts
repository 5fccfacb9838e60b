/**
 * `npm run bench [-- area …]` prints a table for each area: every other file here, whose `measure()` returns rows of
 * `{work, measured, unit, goal, met}`. Each area has a process of its own, so that none warms or clutters another.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { formatNumber } from '../../shared/wording/quantities.ts';

const AREAS = readdirSync(import.meta.dirname)
  .map((file) => path.basename(file, '.ts'))
  .filter((area) => area !== 'run');

function figure(measured) {
  if (typeof measured !== 'number') return measured;
  return formatNumber(
    measured,
    Number.isInteger(measured) || Math.abs(measured) >= 100 ? 0 : Math.abs(measured) < 10 ? 2 : 1,
  );
}

async function printArea(area) {
  const { measure } = await import(`./${area}.ts`);
  const rows = await measure();
  console.log(`\n## ${area}\n\n| Work | Measured | Goal | Met |\n|---|---|---|---|`);
  for (const { work, measured, unit, goal, met } of rows) {
    const verdict = typeof met === 'boolean' && goal ? (met ? 'yes' : 'NO') : '';
    console.log(`| ${work} | ${`${figure(measured)} ${unit ?? ''}`.trim()} | ${goal ?? ''} | ${verdict} |`);
  }
  if (rows.some(({ met }) => met === false)) process.exitCode = 1;
}

const wanted = process.argv.slice(2);
const unknown = wanted.filter((area) => !AREAS.includes(area));
if (process.env.HEADROOM_BENCH_AREA) {
  await printArea(process.env.HEADROOM_BENCH_AREA);
} else if (unknown.length > 0) {
  console.error(`There is no benchmark "${unknown[0]}". There are: ${AREAS.join(', ')}.`);
  process.exitCode = 2;
} else {
  const memoryGb = Math.round(os.totalmem() / 2 ** 30);
  console.log(
    `${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${memoryGb} GB, ${os.type()}, Node ${process.version}`,
  );
  for (const area of wanted.length > 0 ? wanted : AREAS) {
    const env = { ...process.env, HEADROOM_BENCH_AREA: area };
    if (spawnSync(process.execPath, [import.meta.filename], { env, stdio: 'inherit' }).status !== 0)
      process.exitCode = 1;
  }
}
