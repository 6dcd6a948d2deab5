// The commonest shuffles, each on a kernel of its own.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { BLOCK } from '../../engine/wasm/vectors.js';
import { readEitherOrder, writeEitherOrder } from './byte-order.js';
import { elementwise, joinRows } from './elementwise.js';

/** Two lines of bytes or words, taking turns as values of `bytes` each, moved up by `shift` bits. */
export function zip(
  graph: Graph,
  first: Samples,
  second: Samples,
  bytes: number,
  pairs: number,
  shift: number,
): Line {
  const { zipBytes, zipWords } = graph.kernels;
  const [a, b] = [first.line, second.line];
  const count = Math.max(pairs, BLOCK);
  const maximum = first.field?.maximum ?? 0xffff;
  return elementwise(
    graph,
    2 * bytes * count,
    [a, b],
    first.bytes * count,
    bytes === 1
      ? (target, y, rows = 1) => zipBytes(target, count * rows, a.row(y), b.row(y))
      : (target, y, rows = 1) =>
          zipWords(target, count * rows, a.row(y), b.row(y), first.bytes, maximum, 1 << shift),
  );
}

/** YUYV macropixels from lines of luma and of each chroma, in the order in which they are stored. */
export function zipMacropixels(
  graph: Graph,
  [luma, first, second]: Line[],
  macropixels: number,
  isLumaFirst: boolean,
): Line {
  const { zipMacropixels: kernel } = graph.kernels;
  const count = Math.max(macropixels, BLOCK);
  return graph.stage(4 * count, [luma, first, second], (target, y) =>
    kernel(target, count, luma.row(y), first.row(y), second.row(y), +isLumaFirst),
  );
}

/** Pixels from four lines of bytes. */
export function joinBytes(graph: Graph, lines: Line[], pixels: number): Line {
  const { joinBytes: kernel } = graph.kernels;
  const [a, b, c, d] = lines;
  const count = Math.max(pixels, BLOCK);
  return graph.stage(4 * count, lines, (target, y) =>
    kernel(target, count, a.row(y), b.row(y), c.row(y), d.row(y)),
  );
}

/** Pixels from three or four lines of words, moved up by `shift` bits. */
export function joinWords(graph: Graph, lines: Line[], pixels: number, shift: number): Line {
  const { joinWords: kernel } = graph.kernels;
  const [a, b, c, d = graph.absent] = lines;
  const count = Math.max(pixels, BLOCK);
  return writeEitherOrder((swaps) => [
    graph.stage(2 * lines.length * count, lines, (target, y) =>
      kernel(target, count, a.row(y), b.row(y), c.row(y), d.row(y), 1 << shift, swaps),
    ),
  ])[0];
}

/** Opaque pixels of four bytes from a line of grey ones. */
export function spreadGrey(graph: Graph, line: Line, pixels: number): Line {
  const { spreadGrey: kernel } = graph.kernels;
  const count = Math.max(pixels, BLOCK);
  return graph.stage(4 * count, [line], (target, y) => kernel(target, count, line.row(y)));
}

/** Bytes that lie two or four apart. */
export function pick(graph: Graph, { line, offset, step }: Samples, samples: number): Line {
  const { pickBytes } = graph.kernels;
  const count = Math.max(samples, BLOCK);
  return graph.stage(count, [line], (target, y) =>
    pickBytes(target, count, line.row(y) + offset, step),
  );
}

/** One of the two channels that take turns in a line, with its field shifted down. One pass makes both. */
export function unzip(graph: Graph, { line, offset, bytes, field }: Samples, pairs: number): Line {
  const { unzipBytes, unzipWords } = graph.kernels;
  const count = Math.max(pairs, BLOCK);
  const shift = field?.shift ?? 0;
  const output = { rowBytes: count * bytes, shift: 0 };
  const halves = graph.once(line, `unzip ${count} ${bytes} ${shift}`, () => {
    const [source, swaps] = bytes === 1 ? [line, 0] : readEitherOrder(line);
    const run: (y: number, rows?: number) => void =
      bytes === 1
        ? (y, rows = 1) => unzipBytes(even.claim(y), odd.claim(y), count * rows, line.row(y))
        : (y, rows = 1) =>
            unzipWords(even.claim(y), odd.claim(y), count * rows, source.row(y), shift, swaps);
    const [even, odd] = graph.jointStage([output, output], [source], (y) => run(y));
    // Only the halves of a plane of chroma both go straight to the target.
    if (Number(graph.job.source.layout?.planes.length) > 1)
      joinRows([even, odd], [[source, 2 * count * bytes]], run);
    return [even, odd];
  });
  return halves[offset / bytes];
}

/** One channel of pixels that have three or four bytes. One pass makes them all. */
export function splitBytes(graph: Graph, { line, offset, step }: Samples, pixels: number): Line {
  const { splitBytes: kernel } = graph.kernels;
  const count = Math.max(pixels, BLOCK);
  const channels = graph.once(line, `split bytes ${count}`, () => {
    const outputs = Array(step).fill({ rowBytes: count, shift: 0 });
    const lines = graph.jointStage(outputs, [line], (y) =>
      kernel(count, line.row(y), a.claim(y), b.claim(y), c.claim(y), d?.claim(y) ?? 0),
    );
    const [a, b, c, d] = lines;
    return lines;
  });
  return channels[offset];
}

/** One channel of pixels that have three or four, as words moved `down` and then `up`. One pass makes them all. */
export function splitPixels(
  graph: Graph,
  { line, offset, step, bytes }: Samples,
  pixels: number,
  down: number,
  up: number,
): Line {
  const count = Math.max(pixels, BLOCK);
  const pixel =
    `${step === 3 * bytes ? 'Three' : 'Four'}${bytes === 1 ? 'Bytes' : 'Words'}` as const;
  const kernel = graph.kernels[`split${pixel}`];
  const [source, readsSwapped] = bytes === 1 ? [line, 0] : readEitherOrder(line);
  const outputs = Array(step / bytes).fill({ rowBytes: 2 * count, shift: 0 });
  const make = (swaps: number): Line[] => {
    const lines = graph.jointStage(outputs, [source], (y) =>
      kernel(
        count,
        source.row(y),
        a.claim(y),
        b.claim(y),
        c.claim(y),
        d?.claim(y) ?? 0,
        down,
        1 << up,
        readsSwapped,
        swaps,
      ),
    );
    const [a, b, c, d] = lines;
    return lines;
  };
  return graph.once(line, `split ${count} ${down} ${up}`, () => writeEitherOrder(make))[
    offset / bytes
  ];
}
