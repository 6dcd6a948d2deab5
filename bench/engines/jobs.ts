// The jobs that every engine runs, each with its input and the oracle's check.

import * as geometry from '../geometry/job.js';
import * as hdr from '../hdr/job.js';
import { keyOf, sourceOf, titleOf } from '../job.js';
import { checked } from '../ours.js';
import { picture, type Size } from '../pictures.js';
import { COMMON_ROUTINES } from '../suites/native.js';
import { FULL_HD } from '../suites/scaling.js';
import * as tensor from '../tensor/job.js';

/** A converter as JSON, for another process to make. */
export interface Recipe {
  entry: 'index' | 'tensor';
  factory: 'createConverter' | 'createTensorConverter';
  parameters: unknown[];
}

export interface EngineJob {
  title: string;
  /** What `--only` matches. */
  key: string;
  recipe: Recipe;
  input: () => Uint8Array;
  /** Throws if the output is not the oracle's. */
  check: (output: Uint8Array) => unknown;
}

function converterOf(...parameters: unknown[]): Recipe {
  return { entry: 'index', factory: 'createConverter', parameters };
}

function pairJobs(size: Size): EngineJob[] {
  return COMMON_ROUTINES.map((routine) => {
    const job = { ...routine, size };
    const { from, to, source, target, options = {} } = job;
    return {
      title: titleOf(job),
      key: keyOf(job),
      recipe: converterOf({ format: from, ...source, ...size }, { format: to, ...target }, options),
      input: () => sourceOf(job).data,
      check: (output) => checked(job, output),
    };
  });
}

function geometryJob(toSize: Size, options: geometry.GeometryJob['options']): EngineJob {
  const job: geometry.GeometryJob = { from: 'I420', to: 'RGBA', size: FULL_HD, toSize, options };
  return {
    title: geometry.titleOf(job),
    key: geometry.keyOf(job),
    recipe: converterOf({ format: job.from, ...job.size }, { format: job.to, ...toSize }, options),
    input: () => geometry.sourceOf(job).data,
    check: (output) => geometry.checked(job, output),
  };
}

function hdrJob(): EngineJob {
  const job: hdr.HdrJob = { transfer: 'pq', precision: 'fast', size: FULL_HD, toSize: FULL_HD };
  const source = hdr.sourceDescription(job);
  return {
    title: 'P010 1920×1080 → RGBA, HDR (PQ) to sRGB',
    key: 'P010 RGBA HDR',
    recipe: converterOf({ ...source, ...job.size }, 'RGBA', hdr.optionsOf(job)),
    input: () => picture(source, job.size).data,
    check: (output) => hdr.checked(job, output),
  };
}

function tensorJob(): EngineJob {
  const parameters = [tensor.SHAPE, tensor.LETTERBOX];
  return {
    title: `NV12 1920×1080 → tensor ${tensor.SIDE}×${tensor.SIDE}`,
    key: 'NV12 tensor',
    recipe: { entry: 'tensor', factory: 'createTensorConverter', parameters },
    input: () => geometry.sourceOf(tensor.PICTURE).data,
    check: (output) => tensor.checked(new Float32Array(new Uint8Array(output).buffer), {}),
  };
}

/** `size` is that of the pairs. The oracle's short cuts tie the other jobs to 1080p. */
export function engineJobs(size: Size): EngineJob[] {
  return [
    ...pairJobs(size),
    geometryJob({ width: 1080, height: 1920 }, { rotate: 90 }),
    geometryJob({ width: 640, height: 360 }, { fit: 'fill', filter: 'bilinear' }),
    hdrJob(),
    tensorJob(),
  ];
}
