import { resolveRequest } from '../src/engine/request/resolve.js';
import { ENGINE } from '../src/entries/main/engine.js';
import { toImageData } from '../src/entries/web/index.js';
import { writeY4m } from '../src/entries/y4m/index.js';
import type { Frame } from '../src/index.js';
import { frameParametersAfter, interlacingAfter } from '../src/tools/cli/geometry/fields.js';
import { pixelAspectAfter } from '../src/tools/cli/geometry/playback.js';
import { byId, canvasWith } from './dom.js';
import { nameOf } from './download-name.js';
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

/** `Response.blob()` would replace the stream's own error with "Failed to fetch". */
async function collect(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const chunks: BlobPart[] = [];
  await stream.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  return new Blob(chunks);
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
  return collect(writeY4m([frame], metadata));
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

/** Saves the frame that is shown. */
export async function download(result: Result, container: string): Promise<void> {
  const href = URL.createObjectURL(await blobOf(result, container));
  const name = nameOf(result.source.name, result.converted, container);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
