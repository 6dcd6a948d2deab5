import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { ENTRIES, evaluate, POOLED, RESULTS, run, tool, useProject } from './project.js';

const project = useProject();

/** A CommonJS project with no configuration, inside the one that has the package. */
let folder: string;
beforeAll(() => {
  folder = join(project.folder, 'commonjs');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  for (const name of ['results.js', 'pooled.js', 'image.js']) {
    const source = readFileSync(join(project.folder, name), 'utf8');
    writeFileSync(join(folder, name), transformSync(source, { format: 'cjs' }).code);
  }
});

describe('Node 22.2, which cannot require ES modules', () => {
  const inOldNode = (expression) => evaluate(folder, 'commonjs', expression, tool('node'));

  test('is the Node under test', () => {
    expect(inOldNode('process.versions.node')).toBe('22.2.0');
  });

  test('converts through require and through import', () => {
    expect(inOldNode("require('./results.js').results()")).toEqual(RESULTS);
    expect(inOldNode("import('../results.js').then(({ results }) => results())")).toEqual(RESULTS);
  });

  test('reads an image', () => {
    expect(inOldNode("require('./image.js').throughPng()")).toEqual(RESULTS.i420);
  });

  test('converts in a pool', () => {
    expect(inOldNode("require('./pooled.js').pooled()").i420).toEqual(POOLED.i420);
  });

  test.each(ENTRIES)('require and import give the same names from %s', (entry) => {
    const [required, imported] = inOldNode(`import('${entry}').then((imported) =>
      [require('${entry}'), imported].map((module) => Object.keys(module).sort()))`);
    expect(required).not.toEqual([]);
    expect(required).toEqual(imported);
  });

  test('the entry points share one error class', () => {
    const expression = `require('lumachroma/y4m').readY4m(new Uint8Array(16))
      .catch((error) => error instanceof require('lumachroma').LumachromaError)`;
    expect(inOldNode(expression)).toBe(true);
  });
});

describe('Jest with no configuration', () => {
  /** The awaited value of an expression, in a test of Jest's. */
  function inJest(expression, environment = 'node') {
    const source = `test('it', async () => {
      require('node:fs').writeFileSync('value.json', JSON.stringify(await (${expression})));
    });`;
    writeFileSync(join(folder, 'value.test.js'), source);
    run(folder, tool('jest'), ...(environment === 'node' ? [] : [`--env=${environment}`]));
    return JSON.parse(readFileSync(join(folder, 'value.json'), 'utf8'));
  }

  test.each([
    ['node', ENTRIES],
    // jsdom has neither TextDecoder nor streams, which Y4M is made of.
    ['jsdom', ENTRIES.filter((entry) => entry !== 'lumachroma/y4m')],
  ])('loads the entry points in %s', (environment, entries) => {
    const loaded = `${JSON.stringify(entries)}.filter((entry) => Object.keys(require(entry)).length)`;
    expect(inJest(loaded, environment)).toEqual(entries);
  });

  test('converts, reads an image and starts workers', () => {
    const expression = `Promise.all([require('./results.js').results(),
      require('./image.js').throughPng(), require('./pooled.js').pooled()])`;
    expect(inJest(expression)).toEqual([RESULTS, RESULTS.i420, POOLED]);
  });

  test.each(['node', 'jsdom'])(
    'takes a Buffer, which is of another realm, in %s',
    (environment) => {
      const red = "{ format: 'RGB', width: 1, height: 1, data: Buffer.from([255, 0, 0]) }";
      const expression = `[...require('lumachroma').convert(${red}, 'I420').data]`;
      expect(inJest(expression, environment)).toEqual(RESULTS.i420);
    },
  );
});
