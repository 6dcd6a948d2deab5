import { defineConfig } from 'vitest/config';

/** Suites that need other programs or much time. Each has an npm script of its own. */
const SUITES = {
  sweeps: {},
  interop: {},
  browser: { globalSetup: 'test/browser/build-page.ts' },
  package: {},
  runtimes: {},
  arm: {},
};

/** Files share their modules, so that each worker loads and compiles the engine once. */
const fast = { isolate: false, testTimeout: 60_000 };
const slow = { testTimeout: 300_000, hookTimeout: 300_000, env: { SPAWN_CLI: '1' } };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: Object.keys(SUITES).map((suite) => `test/${suite}/**`),
          ...fast,
        },
      },
      {
        test: {
          name: 'quick',
          include: ['test/{engine,ops,color,format}/**/*.test.ts'],
          env: { PROPERTY_RUNS: process.env.PROPERTY_RUNS ?? '0.2' },
          ...fast,
        },
      },
      ...Object.entries(SUITES).map(([name, settings]) => ({
        test: { name, include: [`test/${name}/**/*.test.ts`], ...slow, ...settings },
      })),
    ],
  },
});
