// How many pictures a run decodes or encodes at once.

import { availableParallelism } from 'node:os';
import { frameSize } from '../../../engine/frames.js';
import type { Request } from '../../../engine/request/request.js';
import type { ConversionJob } from './job.js';

/** One thread converts every frame, and it cannot feed more codecs than this. */
const MOST_PICTURES = 8;
/** A read and a write need not wait behind the codecs. */
const FILE_THREADS = 2;
const MOST_FRAME_BYTES = 2 ** 27;

/**
 * sharp codes on libuv's pool, which has four threads unless told otherwise before its first use.
 * Node 20 has used it by now to load modules, so there only the user's own setting counts.
 */
export function widenThreadPool(): void {
  const threads = Math.min(availableParallelism() + 1, MOST_PICTURES) + FILE_THREADS;
  process.env.UV_THREADPOOL_SIZE ??= String(threads);
}

/** One more than there are cores, so that none is idle while a frame is handed over. */
export function picturesAtOnce(frameBytes: number, cores = availableParallelism()): number {
  const fitting = Math.floor(MOST_FRAME_BYTES / frameBytes);
  return Math.max(1, Math.min(cores + 1, MOST_PICTURES, fitting));
}

/** Only image codecs run on threads of their own, so other runs gain nothing from more than one. */
export function overlapOf({ clip, destination }: ConversionJob, { target }: Request): number {
  const hasCodecs = destination.image ? destination.sequence : clip.readsOverlap;
  if (!hasCodecs) return 1;
  const targetBytes = frameSize(target.format.name, target.width, target.height);
  return picturesAtOnce(frameSize(clip.shape) + targetBytes);
}
