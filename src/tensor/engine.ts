// A last step, from 8-bit codes to a tensor's values.

import type { Engine, Feature } from '../engine/engine.js';
import { offerOf } from '../engine/engine.js';
import type { Graph } from '../engine/pipeline/graph.js';
import type { Line } from '../engine/pipeline/line.js';
import type { Request } from '../engine/request/request.js';
import type { Side } from '../engine/request/side.js';
import type { Fitting } from '../engine/request/fitting.js';
import { formatInfo } from '../format/formats.js';
import { ENGINE } from '../main/engine.js';
import type { Encoding } from './encoding.js';
import { ARRAYS } from './encoding.js';
import { floatTerms, valueTables } from './tables.js';

declare module '../engine/request/request.js' {
  interface Request {
    /** Set where the target's planes are a tensor's. */
    encoding?: Encoding;
  }
}

/** Writes the values of a row of pixels. Planar channels have an address each. */
type Encode = (pixels: number, first: number, second?: number, third?: number) => void;

function encoder({ workspace, kernels }: Graph, target: Side, encoding: Encoding): Encode {
  const { toFloatValues, toValues } = kernels;
  const { width, format } = target;
  const terms = format.planes.length === 3 && width >= 4 && floatTerms(encoding);
  if (terms) {
    const stored = workspace.store(terms);
    return (pixels, first, second, third) => {
      toFloatValues(first, width, pixels, stored);
      toFloatValues(second as number, width, pixels + 1, stored + 16);
      toFloatValues(third as number, width, pixels + 2, stored + 32);
    };
  }
  const tables = workspace.store(valueTables(encoding));
  const bytes = ARRAYS[encoding.type].BYTES_PER_ELEMENT;
  const [{ elementBytes }] = format.planes;
  const [pixelBytes, gap] = encoding.channels === 'gray' ? [1, 0] : [4, bytes];
  return (pixels, first, second = first + gap, third = second + gap) =>
    toValues(tables, width, pixels, pixelBytes, first, second, third, elementBytes, bytes);
}

function valueStage(
  graph: Graph,
  pixels: Line,
  { target, fitting }: Request,
  encoding: Encoding,
): Line[] {
  const { workspace } = graph;
  const { planes } = target.format;
  const { copyRow } = graph.kernels;
  const rowBytes = target.width * planes[0].elementBytes;
  const encode = encoder(graph, target, encoding);

  // Every row of the bars above and below is the same, so it is encoded once.
  const { y: top, height } = (fitting as Fitting).picture;
  const bars = planes.map(() => workspace.allocate(rowBytes));
  let hasBars = false;
  const lines = graph.jointStage(
    planes.map(() => ({ rowBytes, shift: 0 })),
    [pixels],
    (y) => {
      if (y >= top && y < top + height)
        return encode(pixels.row(y), lines[0].claim(y), lines[1]?.claim(y), lines[2]?.claim(y));
      if (!hasBars) encode(pixels.row(y), bars[0], bars[1], bars[2]);
      hasBars = true;
      for (let plane = 0; plane < bars.length; plane++)
        copyRow(lines[plane].claim(y), bars[plane], rowBytes);
    },
  );
  return lines;
}

const values: Feature = {
  phase: 'output',
  plan(job, { request, next }) {
    const codes = next({
      ...job,
      target: { ...job.target, format: formatInfo(job.target.format.name) },
    });
    return {
      ...codes,
      stage: (graph, channels) =>
        valueStage(graph, codes.stage(graph, channels)[0], request, request.encoding as Encoding),
    };
  },
};

export const TENSOR_ENGINE: Engine = {
  ...offerOf([...ENGINE.features, values], ENGINE),
  kernels: ENGINE.kernels,
};
