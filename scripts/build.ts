import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { buildCommonJs } from './build-commonjs.js';
import { buildEntries } from './build-entries.js';
import { buildTypes } from './build-types.js';
import { buildWorkerdEntries } from './build-workerd.js';
import { checkExports } from './check-exports.js';
import { checkPowers } from './check-powers.js';

checkExports();
rmSync('build/dist', { recursive: true, force: true });
await import('./build-inlined.js');
const files = await buildEntries();
chmodSync('build/dist/cli.js', 0o755);
buildWorkerdEntries();
// Without this, npm would obey build/.gitignore and pack nothing of the build.
writeFileSync('build/.npmignore', '');
await Promise.all([buildTypes(), buildCommonJs(files), checkPowers()]);
