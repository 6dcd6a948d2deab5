import { formatInName, isForeign, sizeInName } from '../../src/cli/file-names.js';
import { frameSize } from '../../src/index.js';
import { readY4m } from '../../src/y4m/index.js';
import { MAX_LINE_BYTES, SIGNATURE } from '../../src/y4m/parse.js';
import { readFileShape, readFrameIndex } from '../controls.js';
import { grouped } from '../dom.js';
import { type PictureSource, rasterize } from './picture.js';

const NEWLINE = 10;
const IMAGE_NAME = /\.(png|jpe?g|gif|webp|avif|hei[cf]|tiff?|svg)$/i;

function positionOf(index: number, count: number): string | undefined {
  return count > 1 ? `frame ${index} (0 to ${count - 1})` : undefined;
}

/** Where the line that starts at `start` ends. A line that never ends is the reader's to refuse. */
async function endOfLine(file: Blob, start: number): Promise<number> {
  const bytes = new Uint8Array(await file.slice(start, start + MAX_LINE_BYTES).arrayBuffer());
  return start + (bytes.indexOf(NEWLINE) + 1 || bytes.length);
}

async function openY4m(file: File): Promise<PictureSource> {
  const { header, warnings, cancel } = await readY4m(file);
  await cancel();
  // Finding where the frames start lets any one be read without those before it.
  const starts = [await endOfLine(file, 0)];
  for (;;) {
    const end = (await endOfLine(file, starts[starts.length - 1])) + frameSize(header);
    if (end > file.size) break;
    starts.push(end);
  }
  const count = starts.length - 1;
  if (count === 0) throw new Error(`${file.name} ends before its first whole frame.`);
  const cutOff = starts[count] < file.size ? [`The file is cut off in frame ${count}.`] : [];
  return {
    name: file.name,
    shape: header,
    async read() {
      const index = readFrameIndex(count);
      const parts = [file.slice(0, starts[0]), file.slice(starts[index], starts[index + 1])];
      const { colorSpace } = readFileShape();
      const reader = await readY4m(new Blob(parts), { colorSpace });
      const { value: frame } = await reader[Symbol.asyncIterator]().next();
      await reader.cancel();
      return {
        frame,
        position: positionOf(index, count),
        note: [...warnings, ...cutOff].join(' '),
      };
    },
  };
}

function openRaw(file: File): PictureSource {
  const { format, fullRange } = formatInName(file.name) ?? {};
  return {
    name: file.name,
    shape: { format, colorSpace: { fullRange }, ...sizeInName(file.name) },
    isRaw: true,
    async read() {
      const shape = readFileShape();
      if (!shape.width || !shape.height) {
        throw new Error(
          `${file.name} is read as raw frames, which state no size. Enter its width and height.`,
        );
      }
      const size = frameSize(shape);
      const count = Math.floor(file.size / size);
      const misfit = `A ${shape.width}×${shape.height} frame of ${shape.format} has ${grouped(size)} bytes, but the file's ${grouped(file.size)} are no multiple of that. Check the size and the format.`;
      if (count === 0) throw new Error(misfit);
      const index = readFrameIndex(count);
      const data = await file.slice(index * size, (index + 1) * size).arrayBuffer();
      const note = file.size % size ? misfit : undefined;
      return { frame: { ...shape, data }, position: positionOf(index, count), note };
    },
  };
}

/** Undefined unless the browser can decode the file. */
async function openImage(file: File): Promise<PictureSource | undefined> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  const isImage = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  URL.revokeObjectURL(image.src);
  if (!isImage) return undefined;
  const frame = rasterize(image, image.naturalWidth, image.naturalHeight);
  return { name: file.name, read: () => ({ frame }) };
}

export async function openFile(file: File): Promise<PictureSource> {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  const start = await file.slice(0, SIGNATURE.length).text();
  if (start === SIGNATURE || /\.y4m$/i.test(file.name)) return openY4m(file);
  // A raw clip can be gigabytes, which the browser would load whole to look for an image.
  if (formatInName(file.name) && !file.type.startsWith('image/') && !isForeign(file.name))
    return openRaw(file);
  const image = await openImage(file);
  if (image) return image;
  if (!IMAGE_NAME.test(file.name) && !isForeign(file.name)) return openRaw(file);
  throw new Error(
    `This browser cannot read ${file.name} as an image. Convert it to PNG or Y4M first.`,
  );
}
