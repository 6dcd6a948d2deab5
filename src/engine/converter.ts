import { resolveColorWith, sameWeights } from '../color/color-space.js';
import { isBytes } from '../format/containers.js';
import type { PixelFormat } from '../format/formats.js';
import { hasUsableStride, layoutOf, type Storage } from '../format/planes.js';
import { checkRect, hasSubsampledChroma } from '../format/size.js';
import { isObject, unexpected } from '../support/checks.js';
import type { Usable } from '../support/disposal.js';
import { LumachromaError } from '../support/errors.js';
import type {
  Bytes,
  ColorSpace,
  Frame,
  FrameShape,
  OwnBytes,
  PlanarFrame,
  Plane,
  Source,
  TargetShape,
} from '../types/frames.js';
import type { ConvertOptions, Kernel } from '../types/options.js';
import { convertBuffers } from './convert.js';
import type { Engine } from './engine.js';
import type { Pipeline } from './pipeline/pipeline.js';
import { makePlan } from './plan/plan.js';
import { checkNearMisses } from './request/misspelt-keys.js';
import { keyOf, type Request } from './request/request.js';
import { checkNoRect, resolveRequest, targetObject } from './request/resolve.js';
import { describeSized, type Side } from './request/side.js';
import { checkNotPlatform } from './request/source.js';
import { checkNoOptions } from './request/stray-options.js';
import type { Vocabulary } from './request/vocabulary.js';
import { handleOf } from './run/handle.js';
import {
  attachFrames,
  checkResidence,
  type ResidentFrames,
  residentPipeline,
} from './run/resident.js';
import { disposed } from './run/run-checks.js';
import { Workspace } from './wasm/workspace.js';

/** One conversion, checked and planned once for many frames. */
export interface Converter extends Usable {
  /** What really runs: vector instructions or look-up tables. */
  readonly kernel: Kernel;
  /** The plan as text: a line for each step, with the picture that it hands on. The wording may change. */
  describe(): string;
  /** The frame that `run` reads. It lies in WebAssembly memory, and is made on first use. */
  readonly input: Frame<OwnBytes>;
  /** The frame that `run` writes. Each run overwrites it. */
  readonly output: Frame<OwnBytes>;
  /** Converts `input` to `output`, and returns `output`. This is zero copy. */
  run(): Frame<OwnBytes>;
  /** Lets go of `input` and `output`; later calls fail with `DISPOSED`. Frames that you hold stay readable. */
  dispose(): void;
  /** The same conversion on your buffers. Bare bytes are laid out as `input` and `output` are. */
  convert(
    frame: Partial<Source> | Bytes,
    into: Partial<TargetShape> & { planes: readonly Plane[] },
  ): PlanarFrame;
  convert(frame: Partial<Source> | Bytes): Frame<OwnBytes>;
  convert(
    frame: Partial<Source> | Bytes,
    into?: (Partial<TargetShape> & { data?: Bytes }) | Bytes,
  ): Frame;
}

const ROLES = ['frame', 'target', 'argument'];

type Resident = ResidentFrames & Pick<Converter, 'input' | 'output'> & { pipeline: Pipeline };

/** What a frame states about itself must be what was planned. */
function checkMatches(
  vocabulary: Vocabulary,
  stated: Partial<FrameShape>,
  planned: Side,
  role: string,
  heedsLabels: boolean,
): void {
  const { formatInfo, labelName, weightsOf } = vocabulary;
  const { width = planned.width, height = planned.height } = stated;
  const format = formatInfo(stated.format ?? planned.format.name);
  const color = resolveColorWith(vocabulary, format, stated, planned, format === planned.format);
  const { colorSpace, chromaLocation } = color;
  // Without an intent they are only labels.
  const labelsOf = ({ primaries, transfer }: ColorSpace): string =>
    heedsLabels
      ? ` in ${labelName('primaries', primaries)} and ${labelName('transfer', transfer)}`
      : '';
  if (
    format === planned.format &&
    width === planned.width &&
    height === planned.height &&
    colorSpace.fullRange === planned.colorSpace.fullRange &&
    sameWeights(weightsOf(colorSpace), weightsOf(planned.colorSpace)) &&
    (chromaLocation === planned.chromaLocation || !hasSubsampledChroma(format)) &&
    (!stated.alphaMode || color.alphaMode === planned.alphaMode) &&
    labelsOf(colorSpace) === labelsOf(planned.colorSpace)
  ) {
    return;
  }
  const actual = describeSized({ format, width, height, ...color });
  throw new LumachromaError(
    'FRAME_MISMATCH',
    `This converter's ${role} is ${describeSized(planned)}${labelsOf(planned.colorSpace)}, but got ${actual}${labelsOf(colorSpace)}. Make a converter for it, or use convert().`,
  );
}

function storageOf(
  vocabulary: Vocabulary,
  given: unknown,
  request: Request,
  layout: Storage['layout'],
  role: 'source' | 'target',
): Storage {
  const planned = request[role];
  if (isBytes(given)) return { data: given, layout };
  if (!isObject(given))
    throw unexpected('INVALID_ARGUMENT', `the ${role}`, 'a frame or its bytes', given);
  checkNotPlatform(given, role === 'target' ? role : 'frame');
  checkMatches(vocabulary, given, planned, role, !!request.mapping);
  checkNearMisses(vocabulary, given as Source, role, planned);
  if (role === 'target') checkNoRect(given);
  const storage = given as Storage;
  if (storage.planes || storage.layout || hasUsableStride(planned, storage)) return storage;
  return layout || layoutOf(planned, storage) ? { data: storage.data, layout } : storage;
}

/** A frame may bring a rectangle of its own, if that has the planned size. */
export function withRectOf(frame: unknown, request: Request): Request {
  const { visibleRect } = frame as Partial<FrameShape>;
  if (!visibleRect) return request;
  const rect = checkRect(request.source, visibleRect);
  if (rect.width === request.rect.width && rect.height === request.rect.height) {
    return { ...request, rect };
  }
  throw new LumachromaError(
    'FRAME_MISMATCH',
    `This converter takes ${request.rect.width}×${request.rect.height}, but the frame's visibleRect is ${rect.width}×${rect.height}. Make a converter for it, or use convert().`,
  );
}

export function createConverterWith(
  engine: Engine,
  shape: FrameShape,
  target: PixelFormat | TargetShape,
  options?: ConvertOptions,
): Converter {
  const targetShape = targetObject(target);
  const request = resolveRequest(engine, shape, targetShape, options);
  return converterOf(engine, request, shape, targetShape, options);
}

export function converterOf(
  engine: Engine,
  request: Request,
  shape: FrameShape,
  targetShape: TargetShape,
  options: ConvertOptions | undefined,
): Converter {
  const { vocabulary, describePlan } = engine;
  const residence = checkResidence(request, shape, targetShape, options);
  const plan = makePlan(engine, request);
  const key = keyOf(request);

  let resident: Resident | undefined;
  let isDisposed = false;
  const moveIn = (): Resident => {
    if (resident) return resident;
    if (isDisposed) disposed();
    const workspace = new Workspace(engine.kernels.compiled());
    const pipeline = residentPipeline(plan, workspace);
    const inputAddress = workspace.allocate(residence.inputBytes);
    const outputAddress = workspace.allocate(residence.outputBytes);
    const frames = residence.framesAt(workspace.bytes.buffer, inputAddress, outputAddress);
    attachFrames(pipeline, frames.input, frames.output);
    resident = { ...frames, pipeline } as Resident;
    return resident;
  };

  const convert = (frame: unknown, into?: unknown, extra?: unknown): Frame | PlanarFrame => {
    if (isDisposed) disposed();
    [frame, into, extra].forEach((given, at) => {
      if (isObject(given) && !isBytes(given))
        checkNoOptions(given, ROLES[at], request.source, options, frame ?? {});
    });
    const source = storageOf(vocabulary, frame, request, residence.inputLayout, 'source');
    const layout = residence.outputLayout;
    const target =
      into === undefined ? { layout } : storageOf(vocabulary, into, request, layout, 'target');
    const own = withRectOf(frame, request);
    return convertBuffers(engine, own, own === request ? key : keyOf(own), source, target);
  };

  return handleOf(moveIn, () => resident, {
    kernel: plan.kernel,
    describe: () => describePlan(plan),
    run(first?: unknown, second?: unknown) {
      const { pipeline, output, checkRun } = moveIn();
      checkRun(first, second);
      pipeline.runResident(0, request.target.height);
      return output;
    },
    convert: convert as Converter['convert'],
    dispose() {
      [resident, isDisposed] = [undefined, true];
    },
  });
}
