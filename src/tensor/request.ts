// A tensor as the target of a conversion: 8-bit codes, and then one more table for each.

import type { Graph } from '../engine/pipeline/graph.js';
import type { Line } from '../engine/pipeline/line.js';
import type { Fitting } from '../engine/plan/fitting.js';
import { type Request, resolveRequest } from '../engine/plan/request.js';
import type { PlaneInfo } from '../format/formats.js';
import { convertOptionsOf, SIZE_KEYS } from '../sized-options.js';
import { forSrgb, SRGB } from '../srgb.js';
import type { ConvertOptions, FrameShape, TargetShape } from '../types.js';
import { ARRAYS, ENCODING_KEYS, type Encoding, resolveEncoding } from './encoding.js';
import { valueTables } from './tables.js';
import type { Tensor, TensorOptions } from './types.js';

/** The frame whose codes a tensor's values stand for. The fused kernels write four bytes fastest. */
const CODES: Record<Encoding['channels'], TargetShape> = {
  RGB: { format: 'RGBX' },
  BGR: { format: 'BGRX' },
  gray: { format: 'I400', colorSpace: { matrix: 'smpte170m', fullRange: true, ...SRGB } },
};

export interface TensorRequest {
  request: Request;
  statedOptions: ConvertOptions;
  /** With the defaults for a tensor. */
  convertOptions: ConvertOptions;
  encoding: Encoding;
  dims: Tensor['dims'];
}

function valueStage(
  graph: Graph,
  pixels: Line,
  { target, fitting }: Request,
  encoding: Encoding,
  planes: PlaneInfo[],
): Line[] {
  const { workspace } = graph;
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

export function resolveTensorRequest(shape: FrameShape, options: TensorOptions): TensorRequest {
  const statedOptions = convertOptionsOf(options, [...ENCODING_KEYS, ...SIZE_KEYS, 'into']);
  const encoding = resolveEncoding(options);
  const [source, convertOptions] = forSrgb(shape, { ...statedOptions, fit: options.fit ?? 'fill' });
  const codes = resolveRequest(
    source,
    { ...CODES[encoding.channels], width: options.width, height: options.height },
    convertOptions,
  );

  const { format, width, height } = codes.target;
  const count = encoding.terms.length;
  const isPlanar = encoding.layout === 'NCHW';
  const elementBytes = ARRAYS[encoding.type].BYTES_PER_ELEMENT * (isPlanar ? 1 : count);
  const planes = Array<PlaneInfo>(isPlanar ? count : 1).fill({
    name: 'tensor',
    elementBytes,
    span: 1,
    shiftY: 0,
  });
  const request: Request = {
    ...codes,
    target: { ...codes.target, format: { ...format, planes } },
    finish: {
      from: codes.target,
      key: JSON.stringify(encoding),
      stage: (graph, [pixels]) =>
        valueStage(graph as Graph, pixels as Line, codes, encoding, planes),
    },
  };
  return {
    request,
    statedOptions,
    convertOptions,
    encoding,
    dims: isPlanar ? [1, count, height, width] : [1, height, width, count],
  };
}
