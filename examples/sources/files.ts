import { SIGNATURE } from '../../src/entries/y4m/parse.js';
import { formatInfo } from '../../src/format/formats.js';
import type { Frame } from '../../src/index.js';
import { decodeNetpbm } from '../../src/tools/netpbm/decode.js';
import { NETPBM_NAME } from '../../src/tools/netpbm/header.js';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  isForeign,
} from '../../src/tools/raw/file-names.js';
import { hdrNote, readFileColors, readFrameIndex } from '../file-fields.js';
import { type PictureSource, rasterize } from './picture.js';
import { openRaw } from './raw.js';
import { indexY4m } from './y4m.js';

const IMAGE_NAME = /\.(png|jpe?g|gif|webp|avif|hei[cf]|tiff?|svg)$/i;
/** A raw clip can be gigabytes, which the browser would load whole to look for an image. */
const MOST_UNTYPED_IMAGE_BYTES = 2 ** 27;

async function openY4m(file: File): Promise<PictureSource> {
  const { header, count, notes, frameAt } = await indexY4m(file);
  const { format, frameRate, pixelAspect, interlacing } = header;
  return {
    name: file.name,
    shape: {
      format,
      colorSpace: {
        matrix: colorsInName(file.name).matrix,
        fullRange: header.colorSpace.fullRange,
      },
    },
    metadata: { frameRate, pixelAspect, interlacing },
    async read() {
      const index = readFrameIndex(count);
      const { colorSpace, mapsColors } = readFileColors(format);
      const frame = await frameAt(index, colorSpace);
      return {
        frame,
        mapsColors,
        position: { index, count },
        note: [...notes, hdrNote(file.name)].join(' ').trim(),
      };
    },
  };
}

/** Undefined unless the browser can decode the file. */
export async function decodeImage(file: File): Promise<Frame | undefined> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  const isImage = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  URL.revokeObjectURL(image.src);
  return isImage ? rasterize(image, image.naturalWidth, image.naturalHeight) : undefined;
}

export function notAnImage({ name }: File): Error {
  return new Error(
    `The page cannot read ${name} as an image. It is damaged, or not a kind of image that this browser decodes. Save it as PNG first.`,
  );
}

function notForThePage({ name }: File): Error {
  return new Error(
    `The page opens raw dumps, Y4M clips and common images, but not compressed video or other files such as ${name}. Convert it to PNG or Y4M first.`,
  );
}

async function openNetpbm(file: File): Promise<PictureSource> {
  try {
    const frame = decodeNetpbm(new Uint8Array(await file.arrayBuffer()));
    // Without alpha there is nothing to flatten, so all of its depth can be saved.
    const isImage = formatInfo(frame.format).alpha !== undefined;
    return { name: file.name, read: () => ({ frame, isImage }) };
  } catch (cause) {
    throw new Error(`Cannot read ${file.name}: ${(cause as Error).message}`, { cause });
  }
}

export async function openFile(file: File): Promise<PictureSource> {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  const start = await file.slice(0, SIGNATURE.length).text();
  if (start === SIGNATURE || /\.y4m$/i.test(file.name)) return openY4m(file);
  if (NETPBM_NAME.test(file.name)) return openNetpbm(file);
  // Some systems give raw frames a video's type too.
  if (file.type.startsWith('video/') && !formatInName(file.name)) throw notForThePage(file);
  const looksRaw =
    formatInName(file.name) ||
    formatProblemInName(file.name) ||
    file.size > MOST_UNTYPED_IMAGE_BYTES;
  const mayBeRaw = !IMAGE_NAME.test(file.name) && !isForeign(file.name);
  if (mayBeRaw && looksRaw && !file.type.startsWith('image/')) return openRaw(file);
  const frame = await decodeImage(file);
  if (frame) return { name: file.name, read: () => ({ frame, isImage: true }) };
  if (mayBeRaw) return openRaw(file);
  throw IMAGE_NAME.test(file.name) ? notAnImage(file) : notForThePage(file);
}
