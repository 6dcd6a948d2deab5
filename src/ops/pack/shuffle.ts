import type { Graph } from '../../engine/pipeline/graph.js';
import type { Field, Line, Samples } from '../../engine/pipeline/line.js';
import { ShuffleParams } from '../../engine/wasm/kernels.js';
import { wordVector } from '../../engine/wasm/vectors.js';

/** One channel's place in a shuffled row. With no samples, all its bits are set. */
export interface Placement {
  samples: Samples | undefined;
  offset: number;
  step: number;
  bytes: number;
}

/** A 16-byte read, `start` bytes into a line's row and `step` further for each output vector. */
interface Tap {
  line: Line;
  start: number;
  step: number;
  mask: Uint8Array;
}

const VECTOR_BYTES = 16;
const MAX_TAPS = 4;
/** A mask byte that picks nothing. */
const NONE = 0xff;

/** The reads that make `outputBytes` of output, and the bytes that are simply set. */
function findTaps(placements: Placement[], outputBytes: number): { taps: Tap[]; fill: Uint8Array } {
  const fill = new Uint8Array(VECTOR_BYTES);
  const picks: { line: Line; step: number; from: number; to: number; bytes: number }[] = [];
  for (const { samples, offset, step, bytes } of placements) {
    const count = outputBytes / step;
    for (let index = 0; index < count; index++) {
      const to = offset + index * step;
      if (!samples) fill.fill(0xff, to, to + bytes);
      else {
        const from = samples.offset + index * samples.step;
        const length = Math.min(bytes, samples.bytes);
        picks.push({ line: samples.line, step: count * samples.step, from, to, bytes: length });
      }
    }
  }

  const taps: Tap[] = [];
  for (const { line, step, from, to, bytes } of picks.sort((a, b) => a.from - b.from)) {
    let tap = taps.findLast((each) => each.line === line && each.step === step);
    if (!tap || from + bytes > tap.start + VECTOR_BYTES) {
      tap = { line, start: from, step, mask: new Uint8Array(VECTOR_BYTES).fill(NONE) };
      taps.push(tap);
    }
    for (let byte = 0; byte < bytes; byte++) tap.mask[to + byte] = from + byte - tap.start;
  }
  return { taps, fill };
}

/**
 * A line of `elements` elements with the placements' samples side by side, each moved up by `shift`
 * bits. Placements that have a field must all have the same.
 */
export function shuffle(graph: Graph, placements: Placement[], elements: number, shift = 0): Line {
  const field = placements.find((placement) => placement.samples?.field)?.samples?.field;
  const adjusts = field !== undefined || shift > 0;

  const elementBytes = Math.max(...placements.map((placement) => placement.step));
  let outputBytes = VECTOR_BYTES - (VECTOR_BYTES % elementBytes);
  // Four pixels from one read are quicker than five from two.
  if (outputBytes === 15 && findTaps(placements, 15).taps.length > 1) outputBytes = 12;
  while (findTaps(placements, outputBytes).taps.length > MAX_TAPS) outputBytes -= elementBytes;
  const { taps, fill } = findTaps(placements, outputBytes);

  const idle = { ...taps[0], mask: new Uint8Array(VECTOR_BYTES).fill(NONE) };
  const [a, b = idle, c = idle, d = idle] = taps;
  const word: Field = field ?? { shift: 0, mask: 0xffff, maximum: 0xffff };
  const params = graph.workspace.storeBlock(
    ShuffleParams,
    {
      firstMask: a.mask,
      secondMask: b.mask,
      thirdMask: c.mask,
      fourthMask: d.mask,
      firstStep: a.step,
      secondStep: b.step,
      thirdStep: c.step,
      fourthStep: d.step,
      targetStep: outputBytes,
      taps: taps.length,
      fill,
      adjusts: +adjusts,
      shift: word.shift,
      keep: wordVector(word.mask),
      limit: wordVector(word.maximum),
      scale: wordVector(1 << shift),
    },
    new Uint8Array(2 * VECTOR_BYTES),
  );

  const shuffleRow = graph.kernels[graph.packing.shuffleKernel];
  const rowBytes = elements * elementBytes;
  return graph.stage(
    rowBytes,
    taps.map((tap) => tap.line),
    (target, y) => {
      const first = a.line.row(y) + a.start;
      const second = b === idle ? first : b.line.row(y) + b.start;
      const third = c === idle ? first : c.line.row(y) + c.start;
      const fourth = d === idle ? first : d.line.row(y) + d.start;
      shuffleRow(params, target, rowBytes, first, second, third, fourth);
    },
  );
}
