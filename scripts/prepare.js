// Builds the package when npm installs it. Plain JavaScript, as tsx may not be there yet.

import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';

const { npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;

// npm would report success, and leave only a link to the temporary clone that it then deletes.
if (isGlobal === 'true' && copies !== 'true' && basename(process.cwd()).startsWith('git-clone')) {
  console.error(
    'To install from git globally, run: npm install --global --install-links <git URL>',
  );
  process.exit(1);
}

// A global install prepares the clone without its devDependencies.
if (!existsSync('node_modules/tsx')) {
  const local = '--global=false --location=project --prefix=.';
  execSync(`npm ci --ignore-scripts --include=dev ${local}`, { stdio: 'inherit' });
}
execSync('npm run build', { stdio: 'inherit' });
