import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll } from 'vitest';

/** What users import. Tests that go through this list cover a new entry point unasked. */
export const ENTRIES = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => !/\.(json|wasm)$/.test(path))
  .map((path) => `lumachroma${path.slice(1)}`);

/** What app/results.js gives wherever the package works: red by BT.601 and by the data sheet. */
export const RESULTS = {
  i420: [81, 90, 240],
  lite: [81, 90, 240],
  zeroCopy: [81, 90, 240],
  datasheetLuma: 66 * 255 + 4096,
  drawn: [51, 0, 204],
  psnr: 0,
  y4mLuma: 81,
  imageDataLuma: 81,
  tensor: [1, -1, -1],
  float16Bits: [0, 0, 0x3c00],
  fromTensor: [255, 0, 0],
};

/** What app/pooled.js gives where memory can be shared. */
export const POOLED = { threads: 2, i420: RESULTS.i420 };

/** As in a user's shell: without the settings that `npm run` and git hooks hand down. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package_|lifecycle_|config_(local_)?prefix)|GIT_(DIR|INDEX|WORK)|NODE_ENV$)/.test(
        name,
      ),
  ),
);

/** Runs a program to its end, and returns what it printed. A failure shows both of its streams. */
export function run(cwd: string, program: string, ...args: string[]): string {
  try {
    return execFileSync(program, args, { cwd, env: USER_ENV, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout ?? ''}`);
  }
}

/** The awaited value of an expression, in a Node of its own. */
export function evaluate(
  folder: string,
  type: string,
  expression: string,
  node = process.execPath,
) {
  const script = `Promise.resolve(${expression}).then((value) => console.log(JSON.stringify(value)))`;
  return JSON.parse(run(folder, node, `--input-type=${type}`, '--eval', script));
}

/** A program of this suite's own package.json. */
export function tool(name: string): string {
  return resolve('test/package/node_modules/.bin', name);
}

/** Packs the present build into `folder`. */
export function tarball(folder: string): string {
  const printed = run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, printed.trim().split('\n').at(-1));
}

/** A repository of the working tree as it would be committed, so with nothing built. */
export function gitUrl(folder: string): string {
  const repository = join(folder, 'repository');
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(repository, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', ...author, 'commit', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

/** Makes a project of app/ inside `root`, and returns its folder. */
export function copyApp(root: string): string {
  const folder = join(root, 'app');
  cpSync('test/package/app', folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}

/** A copy of app/ outside the checkout, with the package installed from `origin`. */
export function useProject(
  origin = tarball,
  ...installFlags: string[]
): { folder: string; origin: string } {
  const project = { folder: '', origin: '' };
  let root: string;
  beforeAll(() => {
    root = mkdtempSync(join(tmpdir(), 'lumachroma-'));
    project.folder = copyApp(root);
    project.origin = origin(root);
    const quick = ['--prefer-offline', '--no-audit', '--no-fund'];
    run(project.folder, 'npm', 'install', ...quick, ...installFlags, project.origin);
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return project;
}
