// A last step, from 8-bit codes to a tensor's values.

import type { Engine, Feature } from '../engine/engine.js';
import { offerOf } from '../engine/engine.js';
import type { Graph } from '../engine/pipeline/graph.js';
import type { Line } from '../engine/pipeline/line.js';
import type { Request } from '../engine/request/request.js';
import type { Fitting } from '../features/scale/fitting.js';
import { formatInfo } from '../format/formats.js';
import { ENGINE } from '../main/engine.js';
import type { Encoding } from './encoding.js';
import { ARRAYS } from './encoding.js';
import { valueTables } from './tables.js';

declare module '../engine/request/request.js' {
  interface Request {
    /** Set where the target's planes are a tensor's. */
    encoding?: Encoding;
  }
}

function valueStage(
  graph: Graph,
  pixels: Line,
  { target, fitting }: Request,
  encoding: Encoding,
): Line[] {
  const { workspace } = graph;
  const { planes } = target.format;
  const { toValues, copyRow } = graph.kernels;
  const tables = workspace.store(valueTables(encoding));
  const bytes = ARRAYS[encoding.type].BYTES_PER_ELEMENT;
  const [{ elementBytes }] = planes;
  const rowBytes = target.width * elementBytes;
  const isGray = encoding.channels === 'gray';
  const gap = isGray ? 0 : bytes;
  const lookUp = (y: number, first: number, second = first + gap, third = second + gap): void =>
    toValues(
      tables,
      target.width,
      pixels.row(y),
      isGray ? 1 : 4,
      first,
      second,
      third,
      elementBytes,
      bytes,
    );

  // Every row of the bars above and below is the same, so it is looked up once.
  const { y: top, height } = (fitting as Fitting).picture;
  const bars = planes.map(() => workspace.allocate(rowBytes));
  let hasBars = false;
  const lines = graph.jointStage(
    planes.map(() => ({ rowBytes, shift: 0 })),
    [pixels],
    (y) => {
      if (y >= top && y < top + height)
        return lookUp(y, lines[0].claim(y), lines[1]?.claim(y), lines[2]?.claim(y));
      if (!hasBars) lookUp(y, bars[0], bars[1], bars[2]);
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
