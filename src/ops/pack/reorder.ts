import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import type { OrderVariant } from '../../engine/wasm/kernels.js';
import { BLOCK } from '../../engine/wasm/vectors.js';
import { elementwise } from './elementwise.js';

const LETTERS = 'abcd';

function capitalized(letters: string): string {
  return letters[0].toUpperCase() + letters.slice(1);
}

/** Pixels with their channels in another order, if a kernel knows it. An absent channel has all its bits set. */
export function reorder(
  graph: Graph,
  channels: (Samples | undefined)[],
  bytes: number,
  pixels: number,
): Line | undefined {
  const present = channels.filter((samples) => samples !== undefined);
  const [{ line, step }] = present;
  const isPlain = (samples: Samples): boolean =>
    samples.line === line && samples.step === step && samples.bytes === bytes && !samples.field;
  const lanes = step / bytes;
  if (bytes > 2 || (lanes !== 3 && lanes !== 4) || !present.every(isPlain)) return undefined;

  const taken = channels.map((samples) => samples && LETTERS[samples.offset / bytes]);
  const spare = [...LETTERS].findLast((letter) => !taken.includes(letter));
  const from = capitalized(LETTERS.slice(0, lanes));
  const to = capitalized(channels.map((samples, at) => (samples ? taken[at] : spare)).join(''));
  const order = `${from}To${to}` as OrderVariant;
  const kernel = graph.kernels[`reorder${order}${bytes === 1 ? 'Bytes' : 'Words'}`];
  if (!kernel) return undefined;

  const fill = graph.workspace.store(
    new Uint8Array(16).map((_, at) =>
      channels[Math.floor(at / bytes) % channels.length] ? 0 : 0xff,
    ),
  );
  const count = Math.max(pixels, BLOCK);
  return elementwise(
    graph,
    count * channels.length * bytes,
    [line],
    count * step,
    (target, y, rows = 1) => kernel(target, count * rows, line.row(y), fill),
  );
}
