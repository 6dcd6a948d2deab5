import { pooled } from './pooled.js';
import { results } from './results.js';

const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
const inWorker = new Promise((resolve) => {
  worker.onmessage = ({ data }) => resolve(data);
});

Promise.all([results(), inWorker, pooled()]).then(([page, worker, pool]) => {
  document.querySelector('output').value = JSON.stringify({ page, worker, pool });
});
