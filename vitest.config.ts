import { defineConfig } from 'vitest/config';

/** Suites that need other programs or much time. Each has an npm script of its own. */
const SUITES = ['sweeps', 'interop', 'browser', 'package', 'runtimes', 'arm'];

const slow = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: SUITES.map((suite) => `test/${suite}/**`),
          testTimeout: 60_000,
        },
      },
      ...SUITES.map((name) => ({
        test: { name, include: [`test/${name}/**/*.test.ts`], ...slow },
      })),
    ],
  },
});
