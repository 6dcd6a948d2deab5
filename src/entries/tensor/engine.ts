// A last step, from 8-bit codes to a tensor's values.

import type { Engine } from '../../engine/engine.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { channelsIn } from '../../engine/pipeline/planes.js';
import { wholeJob } from '../../engine/plan/job.js';
import { pictureOf } from '../../engine/plan/picture.js';
import { planSteps } from '../../engine/plan/planner.js';
import type { Step } from '../../engine/plan/step.js';
import type { Fitting } from '../../engine/request/fitting.js';
import type { Request } from '../../engine/request/request.js';
import type { Side } from '../../engine/request/side.js';
import { SRGB } from '../../engine/request/srgb.js';
import { formatInfo } from '../../format/formats.js';
import type { TargetShape } from '../../types/frames.js';
import { ENGINE } from '../main/engine.js';
import { ARRAYS, type Encoding } from './encoding.js';
import { floatTerms, valueTables } from './tables.js';

/** The frame whose codes a tensor's values stand for. The fused kernels write four bytes fastest. */
export const CODES: Record<Encoding['channels'], TargetShape> = {
  RGB: { format: 'RGBX' },
  BGR: { format: 'BGRX' },
  gray: { format: 'I400', colorSpace: { matrix: 'smpte170m', fullRange: true, ...SRGB } },
};

/** A request whose target is a tensor. */
export interface EncodingRequest extends Request {
  encoding: Encoding;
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
  { target, fitting, encoding }: EncodingRequest,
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

function planTensor(request: EncodingRequest): Step[] {
  const { target, encoding } = request;
  const job = wholeJob(request);
  const codes = pictureOf({ ...target, format: formatInfo(CODES[encoding.channels].format) });
  const normalise: Step = {
    name: 'normalise',
    job: { ...job, source: codes },
    stage: (graph, [{ line }]) => channelsIn(target.format, valueStage(graph, line, request)),
  };
  return [...planSteps(request, { ...job, target: codes }), normalise];
}

export const TENSOR_ENGINE: Engine = { ...ENGINE, planSteps: planTensor };
