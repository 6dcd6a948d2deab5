import { results } from './results.js';

results().then(postMessage, reportError);
