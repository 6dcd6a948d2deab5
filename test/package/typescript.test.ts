import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ENTRIES, run, tool, useProject } from './project.js';

const project = useProject();
const COMPILERS = { 5: tool('tsc'), 7: resolve('node_modules/.bin/tsc') };

/** sharp's own declarations need those of Node. */
const PORTABLE_ENTRIES = ENTRIES.filter((entry) => entry !== 'lumachroma/sharp');

const PLATFORMS = {
  'a browser': { lib: ['es2022', 'dom'], types: [], files: ['typed.ts', 'typed-bodies.ts'] },
  'Node, with no DOM': { lib: ['es2022'], types: ['node'], files: ['typed-bodies.ts'] },
  'ES2020 alone': { lib: ['es2020'], types: [], files: [] },
  'ESNext alone': { lib: ['esnext'], types: [], files: ['typed-using.ts'] },
};

describe.each([
  [5, 'node10', 'commonjs', 'commonjs'],
  [5, 'node16', 'node16', 'commonjs'],
  [7, 'node16', 'node16', 'commonjs'],
  [7, 'nodenext', 'nodenext', 'module'],
  [7, 'bundler', 'preserve', 'module'],
])(
  'TypeScript %i, resolution %s, module %s, in a %s package',
  (version, resolution, module, type) => {
    test.each(Object.keys(PLATFORMS))('checks every declaration for %s', (platform) => {
      const { lib, types, files: own } = PLATFORMS[platform];
      const folder = join(project.folder, 'typescript');
      mkdirSync(folder, { recursive: true });
      const files = ['typed-core.ts', ...own];
      for (const name of files) copyFileSync(join(project.folder, name), join(folder, name));

      const entries = types.includes('node') ? ENTRIES : PORTABLE_ENTRIES;
      const compilerOptions = {
        strict: true,
        noEmit: true,
        declaration: true,
        skipDefaultLibCheck: true,
        target: 'es2020',
        module,
        moduleResolution: resolution,
        lib,
        types,
        typeRoots: [resolve('node_modules/@types')],
      };
      const write = (name, text) => writeFileSync(join(folder, name), text);
      write(
        'entries.ts',
        entries.map((entry, at) => `export * as e${at} from '${entry}';`).join('\n'),
      );
      write('package.json', JSON.stringify({ type }));
      write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['entries.ts', ...files] }));
      expect(run(folder, COMPILERS[version])).toBe('');
    });
  },
);
