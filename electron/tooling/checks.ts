import { runTool, startTool } from './project.ts';
import { installTestTools } from './system-tools.ts';
import { installTestElectron } from './test-electron.ts';

const STATIC_CHECKS: Record<string, [script: string, args: string[]]> = {
  ESLint: ['eslint/bin/eslint.js', ['--max-warnings', '0', '.']],
  Prettier: ['prettier/bin/prettier.cjs', ['--check', '--log-level', 'warn', '.']],
  tsc: ['typescript/bin/tsc', []],
  'vue-tsc': ['vue-tsc/bin/vue-tsc.js', ['--project', 'renderer']],
};

const runTests = (args: string[]): boolean => runTool('vitest/vitest.mjs', ['run', ...args]);

/** `npm test` */
export function test(args: string[]): void {
  installTestTools({ withOptional: false });
  process.exitCode = runTests(args) ? 0 : 1;
}

/** `.ci/run`: everything is run, whatever fails, and the tests come last so that their count ends the log. */
export async function checkAll(): Promise<void> {
  const checks = Object.entries(STATIC_CHECKS).map(async ([name, [script, args]]) => {
    const passed = await startTool(script, args);
    console.log(`${name}: ${passed ? 'clean' : 'FAILED'}`);
    return passed ? [] : [name];
  });
  installTestTools({ withOptional: true });
  await installTestElectron();
  const failed = (await Promise.all(checks)).flat();
  if (!runTests([])) failed.push('the tests');
  if (failed.length > 0) console.error(`Not clean: ${failed.join(', ')}.`);
  process.exitCode = failed.length > 0 ? 1 : 0;
}
