// Guessing can take a second or two, in which the page should still answer.

import { guessRaw } from '../src/tools/raw/guess/guess.js';

addEventListener('message', async ({ data: file }: MessageEvent<Blob>) => {
  const read = async (start: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(start, start + length).arrayBuffer());
  const failure = ({ message }: Error) => ({ readings: [], reason: message });
  postMessage(await guessRaw({ size: file.size, read }).catch(failure));
});
