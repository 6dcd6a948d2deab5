import { frameParametersAfter, interlacingAfter } from '../src/cli/geometry/fields.js';
import { pixelAspectAfter } from '../src/cli/geometry/playback.js';
import { resolveRequest } from '../src/engine/request/resolve.js';
import type { Frame } from '../src/index.js';
import { ENGINE } from '../src/main/engine.js';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  paddingInName,
} from '../src/raw/file-names.js';
import { toImageData } from '../src/web/index.js';
import { writeY4m } from '../src/y4m/index.js';
import { byId, canvasWith } from './dom.js';
import { type Edits, withGeometry } from './edits.js';
import { forScreen } from './round-trip.js';
import type { Picture, PictureSource } from './sources/picture.js';

export interface Result {
  source: PictureSource;
  picture: Picture;
  edits: Edits;
  converted: Frame;
}

function canvasOf({ frame, mapsColors, isImage }: Picture, edits: Edits): HTMLCanvasElement {
  // A dump is saved as it is shown: its alpha bytes are often mere filler.
  const image = toImageData(forScreen(frame, isImage ? 'RGBA' : 'RGBX', mapsColors, edits));
  return canvasWith(image);
}

/** Its header and frame tags tell what a crop, turn or scale has made of the pixels and fields. */
function y4mOf({ source, picture, edits, converted }: Result): Promise<Blob> {
  const { frameRate, pixelAspect, interlacing } = source.metadata ?? {};
  const { parameters = [] } = picture.frame as { parameters?: string[] };
  const { format } = converted;
  const request = resolveRequest(ENGINE, ...withGeometry(edits, picture.frame, { format }, {}));
  const scaling = { fit: edits.geometry?.fit, resize: edits.size };
  const frame = { ...converted, parameters: frameParametersAfter(parameters, request) };
  const metadata = {
    frameRate,
    pixelAspect: pixelAspectAfter(pixelAspect, request, scaling),
    interlacing: interlacingAfter(interlacing, request),
  };
  return new Response(writeY4m([frame], metadata)).blob();
}

function blobOf(result: Result, container: string): Promise<Blob> | Blob {
  const { picture, edits, converted } = result;
  if (container === 'raw') return new Blob([converted.data as Uint8Array<ArrayBuffer>]);
  if (container === 'y4m') return y4mOf(result);
  const canvas =
    container === 'png' ? byId<HTMLCanvasElement>('round-trip') : canvasOf(picture, edits);
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('This picture is too large to save as a PNG.')),
    );
  });
}

function misstatesColors(name: string, { colorSpace }: Frame): boolean {
  const { matrix, fullRange = colorSpace.fullRange, problems } = colorsInName(name);
  const actual = String(colorSpace.matrix).replace('smpte170m', 'bt601').replace('-ncl', '');
  return (
    Boolean(problems.matrix || problems.range) ||
    (matrix ?? actual) !== actual ||
    fullRange !== colorSpace.fullRange
  );
}

/** Whether a raw file of this name would be read as something that the frame is not. */
function misstatesRaw(name: string, frame: Frame): boolean {
  const { stride, storedHeight } = paddingInName(name, frame);
  return (
    Boolean(stride || storedHeight || formatProblemInName(name)) ||
    formatInName(name)?.format !== frame.format ||
    misstatesColors(name, frame)
  );
}

/** A raw file's name tells its size and format. Neither it nor Y4M's keeps a word that would mislead. */
function nameOf({ source, converted }: Result, container: string): string {
  const { format, width, height } = converted;
  const stem = source.name.replace(/\.\w+$/, '').replace(/[_-]?\d+[x×]\d+/gi, '');
  if (container === 'picture') return `${stem || 'frame'}.png`;
  if (container === 'png') return `${stem}_${format}.png`;
  const [ending, misstates] =
    container === 'raw'
      ? [`${width}x${height}.${format.toLowerCase()}`, misstatesRaw]
      : [`${format}.y4m`, misstatesColors];
  const names = [stem, stem.split(/[_\-. ]/)[0]].map((start) => `${start}_${ending}`);
  return names.find((name) => !misstates(name, converted)) ?? `frame_${ending}`;
}

/** Saves the frame that is shown. */
export async function download(result: Result, container: string): Promise<void> {
  const href = URL.createObjectURL(await blobOf(result, container));
  Object.assign(document.createElement('a'), { href, download: nameOf(result, container) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
