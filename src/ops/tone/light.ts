// `linearLight`: the scaler filters light, and the result goes back through the same curve.

import { ifStated } from '../../color/color-space.js';
import { transferNamed } from '../../color/transfer-names.js';
import type { TransferName } from '../../color/transfers.js';
import { TRANSFERS } from '../../color/transfers.js';
import type { Feature, Planning, Step } from '../../engine/engine.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { type Line, tightSamples } from '../../engine/pipeline/line.js';
import { interleave, splitMacropixels } from '../pack/repack.js';
import type { ColorRequest } from '../../engine/plan/step.js';
import { isRgb8 } from '../color/plan/rule.js';
import { channelWidth, ON_PIXELS } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import { LIGHT_OCTAVES_ABOVE } from '../../engine/wasm/kernels.js';
import { roundUp } from '../../format/size.js';
import { checkFlag, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ConvertOptions } from '../../types/options.js';
import { FITS } from '../../types/options.js';
import { curveOf, readingOf, signalsOf } from './curves.js';
import { decodingTable, encodingTable } from './tables.js';
import { scalingOf } from '../scale/feature.js';
import { scaledReals, wordsOfRgb } from '../scale/in-reals.js';
import type { Reals } from '../reals/reals.js';
import { mixReals } from '../reals/reals.js';
import type { Scaling } from '../scale/scaling.js';
import { upsampling } from '../scale/scaling.js';

declare module '../../engine/request/request.js' {
  interface Request {
    /** Set where `linearLight` is: the source's curve. */
    linearLight?: TransferName;
  }
}

/** Floats are fine enough for targets of up to this depth. */
const MOST_FLOAT_BITS = 10;

function resolve(request: Request, options: ConvertOptions): void {
  if (!checkFlag('INVALID_OPTION', 'linearLight', options.linearLight)) return;
  if (!request.fitting)
    throw new LumachromaError(
      'INVALID_OPTION',
      `The option linearLight has no effect without fit. Add one of ${FITS.join(', ')}.`,
    );
  const { format, colorSpace } = request.source;
  const stated = ifStated(colorSpace.transfer);
  const transfer = transferNamed(
    stated ?? (format.isRgb ? 'iec61966-2-1' : 'bt709'),
  ) as TransferName;
  if (!Object.hasOwn(TRANSFERS, transfer)) {
    const expected = `one of ${Object.keys(TRANSFERS).join(', ')}, as there is linearLight`;
    throw unexpected('INVALID_COLOR_SPACE', "the source's colorSpace.transfer", expected, stated);
  }
  request.linearLight = transfer;
}

/** The light of 8-bit RGB, a look-up for each byte. */
function lightOfBytes(
  graph: Graph,
  transfer: TransferName,
  colors: Samples[],
  width: number,
): Line[] {
  const [toLight] = TRANSFERS[transfer];
  const table = Float32Array.from({ length: 256 }, (_, code) => toLight(code / 255));
  const tables = graph.workspace.store(table, table, table);
  const isWhole = colors[0].step === 4 && colors[0].line === colors[1].line;
  const pixels = isWhole ? colors[0].line : interleave(graph, [...colors, undefined], 1, width);
  const offsets = colors.map(({ offset }, index) => (isWhole ? offset : index));
  const start = Math.min(...offsets);
  const { toValues } = graph.kernels;
  const output = { rowBytes: 4 * roundUp(width, 8), shift: 0 };
  const lines = graph.jointStage([output, output, output], [pixels], (y) =>
    toValues(
      tables,
      width,
      pixels.row(y) + start,
      4,
      lines[0].claim(y),
      lines[1].claim(y),
      lines[2].claim(y),
      4,
      4,
    ),
  );
  return offsets.map((offset) => lines[offset - start]);
}

function linearStep(job: ColorRequest, transfer: TransferName, { request, next }: Planning): Step {
  const { source, target, precision } = job;
  const isRough =
    precision === 'fast' && target.format.depth - (target.fractionBits ?? 0) <= MOST_FLOAT_BITS;
  const reals = job.reals ?? (isRough && !request.mapping ? 'floats' : 'doubles');
  const [type, bytes] = reals === 'floats' ? (['Floats', 4] as const) : (['Doubles', 8] as const);
  const alphaBits = target.format.alpha && source.format.alpha?.bits;
  const rgb = wordsOfRgb(source, alphaBits);
  const onPixels: ColorRequest = { ...job, source: rgb, sitings: [ON_PIXELS, ON_PIXELS], reals };
  const scaling = scalingOf(onPixels, request) as Scaling;
  const rest = next({
    ...onPixels,
    source: { ...rgb, width: target.width, height: target.height },
    window: undefined,
  });

  const lightOf = (graph: Graph, stored: Samples[]): Line[] => {
    if (isRgb8(source) && !job.reals && reals === 'floats')
      return lightOfBytes(graph, transfer, stored.slice(0, 3), source.width);
    const channels = splitMacropixels(graph, stored, channelWidth(job, 1));
    const placed = scaledReals(graph, upsampling({ ...job, target: rgb, reals }), channels);
    return signalsOf(graph, source, (from) => placed(from, 0))
      .map(curveOf(graph, decodingTable(readingOf(type), transfer), 0))
      .map(({ line }) => line);
  };
  return {
    ...rest,
    movesRows: true,
    stage(graph, stored) {
      const light = lightOf(graph, stored).map((line) => tightSamples(line, bytes));
      const placed = scaledReals(graph, scaling, [...light, ...stored.slice(3)]);
      const encode = curveOf(
        graph,
        encodingTable(readingOf(type), { to: { transfer }, peak: undefined }),
        1,
      );
      const times = (factor: number, values: Reals, most: number): Reals =>
        mixReals(graph, [factor], () => values, 0, most);
      const scaled = [0, 1, 2].map((from) =>
        times(65_535, encode(times(1, placed(from, 0), 2 ** LIGHT_OCTAVES_ABOVE)), 65_535),
      );
      if (alphaBits) scaled.push(placed(3, 0));
      return rest.stage(
        graph,
        scaled.map(({ line }) => tightSamples(line, bytes)),
      );
    },
  };
}

export const linearLight: Feature = {
  phase: 'light',
  resolve,
  plan(job, planning) {
    const { source, target, window } = job;
    const { linearLight: transfer } = planning.request;
    const isScaled = window || source.width !== target.width || source.height !== target.height;
    return transfer && isScaled ? linearStep(job, transfer, planning) : undefined;
  },
};
