import { defineConfig } from 'vite';

export default defineConfig({
  // The page reads sizes and formats from file names with the command line's own code.
  resolve: { alias: { 'node:path': 'pathe' } },
});
