import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { LAUNCHER } from './cli.ts';
import { temporaryFile } from './temporary.ts';

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.error("peak kB", process.resourceUsage().maxRSS))';

/** A whole command under `--json`, in a process of its own, on an empty database. */
export async function measureCommand(args) {
  const env = { ...process.env, HEADROOM_DB: temporaryFile('headroom.db') };
  const startMs = performance.now();
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--import', REPORT_MEMORY, LAUNCHER, ...args, '--json'],
    { env, maxBuffer: 2 ** 28 },
  );
  const elapsedS = (performance.now() - startMs) / 1000;
  const peakKb = Math.max(...Array.from(stderr.matchAll(/peak kB (\d+)/g), (match) => Number(match[1])));
  return { result: JSON.parse(stdout), elapsedS, peakMb: peakKb / 1024 };
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Rows of a benchmark. */
export const observed = (work, measured, unit = '') => ({ work, measured, unit, goal: null, met: null });
export const atMost = (work, measured, unit, most) => ({
  work,
  measured,
  unit,
  goal: `at most ${most} ${unit}`.trim(),
  met: measured <= most,
});
export const atLeast = (work, measured, unit, least) => ({
  work,
  measured,
  unit,
  goal: `at least ${least} ${unit}`.trim(),
  met: measured >= least,
});
