// Ways to decode a file's pages in order, in time that grows only as their number does.

import type { Metadata } from 'sharp';
import { frameSize } from '../../../../engine/frames.js';
import type { PageRun } from '../../../../entries/sharp/decode.js';
import { freed } from '../../../../entries/sharp/pacing/spare-buffers.js';
import type { Frame } from '../../../../types/frames.js';
import { tiffDirectories } from '../../../containers/tiff.js';
import { Garbage } from '../../garbage.js';
import { awaitedLater } from '../../ordering.js';
import { gifLayers, type Layer, webpLayers } from './layers.js';
import { Screen } from './screen.js';
import { isolatePage, pageHasAlpha } from './tiff-pages.js';

/** Frames that take no more than this together are decoded in one call, which is quickest. */
const STRIP_BYTES = 2 ** 26;
const ONLY_PAGE = { page: 0, pages: 1 };

type Decode = (bytes: Buffer, label: string, run: PageRun) => Promise<Frame>;

export interface PageSource {
  /** Whether any page that is asked for has alpha. */
  hasAlpha: boolean;
  /** Pages are asked for in order, and each frame lasts until the next call. */
  frameAt(page: number, label: string): Promise<Frame>;
}

function oneByOne(decodePage: PageSource['frameAt']): PageSource['frameAt'] {
  const garbage = new Garbage();
  let last: Frame | undefined;
  return async (page, label) => {
    if (last) garbage.discard(last.data);
    last = await decodePage(page, label);
    return last;
  };
}

function fromStrip(bytes: Buffer, run: Required<PageRun>, decode: Decode): PageSource['frameAt'] {
  let strip: Frame | undefined;
  return async (page, label) => {
    strip ??= await decode(bytes, label, run);
    const height = strip.height / run.pages;
    const size = frameSize(strip.format, strip.width, height);
    const start = (page - run.page) * size;
    return { ...strip, height, data: strip.data.subarray(start, start + size) };
  };
}

export function fromLayers(layers: Layer[], file: Metadata, decode: Decode): PageSource['frameAt'] {
  const screen = new Screen(file);
  let shown = 0;
  let coming: Promise<Frame> | undefined;
  let colorSpace: Frame['colorSpace'];
  return async (page, label) => {
    const patchOf = (layer: Layer): Promise<Frame> =>
      awaitedLater(decode(Buffer.concat(layer.file), label, ONLY_PAGE));
    for (; shown <= page; shown++) {
      const decoding = coming ?? patchOf(layers[shown]);
      coming = layers[shown + 1] && patchOf(layers[shown + 1]);
      const patch = await decoding;
      screen.show(layers[shown], patch);
      colorSpace = patch.colorSpace;
      // Where this fails, V8 is left to collect: forcing it would cost more than the decoding.
      freed(patch.data);
    }
    const format = file.hasAlpha ? 'RGBA' : 'RGBX';
    return { ...screen.upright(file.orientation), format, colorSpace };
  };
}

export async function pageSource(
  bytes: Buffer,
  file: Metadata,
  run: Required<PageRun>,
  decode: Decode,
): Promise<PageSource> {
  const { format, width, height, hasAlpha, orientation = 1 } = file;
  if (format === 'tiff') {
    const { directories } = tiffDirectories(bytes);
    const asked = directories.slice(run.page, run.page + run.pages);
    return {
      hasAlpha: asked.some((directory) => pageHasAlpha(bytes, directory)),
      frameAt: oneByOne((page, label) => {
        isolatePage(bytes, directories[page]);
        return decode(bytes, label, ONLY_PAGE);
      }),
    };
  }
  if (format !== 'gif' && format !== 'webp') {
    const frameAt = oneByOne((page, label) => decode(bytes, label, { page, pages: 1 }));
    return { hasAlpha, frameAt };
  }
  // sharp turns only single pictures.
  const fitsStrip = orientation === 1 && 4 * width * height * run.pages <= STRIP_BYTES;
  if (fitsStrip || run.pages === 1) return { hasAlpha, frameAt: fromStrip(bytes, run, decode) };
  const layers = format === 'gif' ? await gifLayers(bytes) : webpLayers(bytes);
  return { hasAlpha, frameAt: fromLayers(layers, file, decode) };
}
