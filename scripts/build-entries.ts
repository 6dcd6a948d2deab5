import { existsSync, readdirSync } from 'node:fs';
import { build } from 'rolldown';

/** With what these import. The main planner, and the ops that only it calls, stay out. */
const SHARED_WITH_LITE =
  /src[\\/](engine[\\/](?!plan[\\/]p(lanner|ath)|request)|ops[\\/](pack|color[\\/](plan|stages|step)))/;

/** Each folder of src/entries/ with an index.ts is an entry point of its name. */
function entryPoints(): Record<string, string> {
  const folders = readdirSync('src/entries').map((name) => [name, `src/entries/${name}/index.ts`]);
  return {
    index: 'src/index.ts',
    cli: 'src/tools/cli/index.ts',
    ...Object.fromEntries(folders.filter(([, path]) => existsSync(path))),
  };
}

/** Bundles the entry points as readable ES modules, and returns the files' paths. */
export async function buildEntries(): Promise<string[]> {
  const { output } = await build({
    input: entryPoints(),
    external: [/^node:/, 'commander', 'sharp', 'tinybench'],
    platform: 'neutral',
    transform: { target: 'es2022' },
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: 'build/dist',
      chunkFileNames: 'chunks/[name].js',
      // The declarations have the doc comments.
      comments: { jsdoc: false },
      // Each file that an entry loads slows its start, so what most entries share is just two.
      codeSplitting: {
        groups: [
          { name: 'engine', test: SHARED_WITH_LITE },
          { name: 'main', test: /src[\\/]entries[\\/](main|stream)[\\/]/ },
        ],
      },
    },
  });
  return output.map(({ fileName }) => `build/dist/${fileName}`);
}
