import type { Frame } from '../src/index.js';
import { writeY4m } from '../src/y4m/index.js';
import { byId } from './dom.js';

function blobOf(frame: Frame, container: string): Promise<Blob> | Blob {
  if (container === 'raw') return new Blob([frame.data as Uint8Array<ArrayBuffer>]);
  if (container === 'y4m') return new Response(writeY4m([frame])).blob();
  return new Promise((resolve, reject) => {
    byId<HTMLCanvasElement>('round-trip').toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('This picture is too large to save as a PNG.')),
    );
  });
}

/** Saves the frame, or as a PNG its round trip. A raw file's name tells its size and format. */
export async function download(frame: Frame, sourceName: string, container: string): Promise<void> {
  const stem = sourceName.replace(/\.\w+$/, '').replace(/[_-]?\d+x\d+/gi, '');
  const ending =
    container === 'raw'
      ? `${frame.width}x${frame.height}.${frame.format.toLowerCase()}`
      : `${frame.format}.${container}`;
  const href = URL.createObjectURL(await blobOf(frame, container));
  Object.assign(document.createElement('a'), { href, download: `${stem}_${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
