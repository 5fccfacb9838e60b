import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    // Vitest would leave one core idle, which on a machine of two is half of it.
    maxWorkers: Math.min(8, availableParallelism()),
    // Node loads the host's source itself. Through Vite every imported name is a getter, which halves the solver's speed.
    server: { deps: { external: [/\/electron\/\w+\/.*\.ts$/, /(?<!\/test)\/shared\/.*\.ts$/] } },
    reporters: ['default', './test/support/count-reporter.js'],
  },
});
