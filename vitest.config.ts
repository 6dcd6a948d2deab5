import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** The unit tests that take their number of random cases from `runs()`. */
function propertyTests(): string[] {
  return ['engine', 'ops', 'color', 'format', 'entries', 'tools']
    .flatMap((folder) =>
      readdirSync(`test/${folder}`, { recursive: true }).map((name) => `test/${folder}/${name}`),
    )
    .filter((path) => path.endsWith('.test.ts') && /\bruns\(/.test(readFileSync(path, 'utf8')));
}

const shareOfRuns = (share: number) => ({ PROPERTY_RUNS: process.env.PROPERTY_RUNS ?? `${share}` });

/** Suites that need other programs or much time. Each has an npm script of its own. */
const SUITES = {
  sweeps: { include: ['test/sweeps/**/*.test.ts', ...propertyTests()] },
  interop: {},
  browser: { globalSetup: 'test/browser/build-page.ts' },
  package: {},
  runtimes: {},
  arm: {},
};

const fast = {
  // Files share their modules, so that each worker loads and compiles the engine once.
  isolate: false,
  // The oracle makes much short-lived garbage.
  execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
  testTimeout: 60_000,
};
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
          env: shareOfRuns(0.25),
          ...fast,
        },
      },
      {
        test: {
          name: 'quick',
          include: ['test/{engine,ops,color,format}/**/*.test.ts'],
          env: shareOfRuns(0.05),
          ...fast,
        },
      },
      ...Object.entries(SUITES).map(([name, settings]) => ({
        test: { name, include: [`test/${name}/**/*.test.ts`], ...slow, ...settings },
      })),
    ],
  },
});
