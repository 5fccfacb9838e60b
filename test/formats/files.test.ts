import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs, { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { writeWholeFile } from '../../electron/formats/files.ts';
import { startHost } from '../support/host.ts';
import { afterTest, temporaryFile } from '../support/temporary.ts';

const IN_USE = /plan.csv: cannot be written: another program, such as Excel, has it open/;

function earlierFile() {
  const file = temporaryFile('plan.csv');
  writeFileSync(file, 'earlier');
  return file;
}

/** Only Windows refuses to replace an open file, so elsewhere its answer is played. */
function refuse(call, times = Infinity) {
  const real = fs[call];
  const spy = vi.spyOn(fs, call).mockImplementation((...args) => {
    if (spy.mock.calls.length > times) return real(...args);
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM', syscall: call });
  });
  syncBuiltinESMExports();
  afterTest(() => (spy.mockRestore(), syncBuiltinESMExports()));
}

describe('replacing a file', () => {
  test('outlasts a virus scanner', () => {
    const file = earlierFile();
    refuse('renameSync', 3);
    writeWholeFile(file, 'later');
    expect(readFileSync(file, 'utf8')).toBe('later');
  });

  test('that stays open names the cause, keeps the file, and leaves no draft', async () => {
    const file = earlierFile();
    const { host, api } = startHost({ desktop: { chooseSaveTarget: async () => file } });
    const { id: fileId } = await host.files.offer('table.csv', (draft) => writeFileSync(draft, 'later'));
    refuse('renameSync');
    await expect(api.files.save({ fileId })).rejects.toThrow(IN_USE);
    expect([readdirSync(path.dirname(file)), readFileSync(file, 'utf8')]).toEqual([['plan.csv'], 'earlier']);
    refuse('accessSync');
    expect(() => writeWholeFile(file, 'later')).toThrow(/cannot be written: it is read-only$/);
  });

  test('on Windows tells a file that is really open from one that is read-only', async (context) => {
    context.skip(process.platform !== 'win32', 'this is not Windows');
    const file = earlierFile();
    const script = "$held = [IO.File]::Open($env:HELD, 'Open', 'ReadWrite', 'Read'); 'open'; [Console]::ReadLine()";
    const holder = spawn('powershell', ['-NoProfile', '-Command', script], { env: { ...process.env, HELD: file } });
    afterTest(() => void holder.kill());
    await once(holder.stdout, 'data');
    expect(() => writeWholeFile(file, 'later')).toThrow(IN_USE);
    holder.stdin.end('\n');
    await once(holder, 'exit');
    chmodSync(file, 0o444);
    expect(() => writeWholeFile(file, 'later')).toThrow(/it is read-only$/);
    chmodSync(file, 0o666);
  });
});
