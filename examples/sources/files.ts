import { frameSize } from '../../src/index.js';
import { formatInName, isForeign, sizeInName } from '../../src/raw/file-names.js';
import { SIGNATURE } from '../../src/y4m/parse.js';
import { readFileShape, readFrameIndex } from '../controls.js';
import { grouped } from '../dom.js';
import { type PictureSource, rasterize } from './picture.js';
import { indexY4m } from './y4m.js';

const IMAGE_NAME = /\.(png|jpe?g|gif|webp|avif|hei[cf]|tiff?|svg)$/i;

function positionOf(index: number, count: number): string | undefined {
  return count > 1 ? `frame ${index} (0 to ${count - 1})` : undefined;
}

async function openY4m(file: File): Promise<PictureSource> {
  const clip = await indexY4m(file);
  return {
    name: file.name,
    shape: clip.header,
    async read() {
      const index = readFrameIndex(clip.count);
      const frame = await clip.frameAt(index, readFileShape().colorSpace);
      return { frame, position: positionOf(index, clip.count), note: clip.notes.join(' ') };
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
