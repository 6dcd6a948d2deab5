// The sharp YUV of the system's libwebp, called through koffi. It makes limited-range BT.601 I420.

import type { TightFrame } from '../../test/oracle/convert.js';
import { formatOf, planeSizes } from '../../test/oracle/formats.js';
import { loadPeer } from '../install.js';
import { loadLibrary } from '../native-library.js';

export const HOW_TO_GET_LIBWEBP =
  'libwebp was not found. Install it (Debian and Ubuntu: apt install libwebp7), or set LIBWEBP to the path of the shared library.';

const FILE_NAMES = ['libwebp.so.7', 'libwebp.so', 'libwebp.dylib', 'libwebp.dll'];
const ENCODER_ABI = 0x0200;

/** The size of a `WebPPicture` and the offsets of its fields, with 64-bit pointers. */
const PICTURE = { bytes: 256, useArgb: 0, width: 8, height: 12, planes: 16 };

interface Koffi {
  decode(bytes: Uint8Array, offset: number, type: string): unknown;
  decode(address: unknown, type: string, length: number): Uint8Array;
}

export interface SharpYuv {
  run(): void;
  /** The last run's I420. It frees the picture. */
  finish(): Uint8Array;
}

/** Undefined where the system has no libwebp. What it returns takes an RGBA frame. */
export function loadSharpYuv(): ((rgba: TightFrame) => SharpYuv) | undefined {
  const library = loadLibrary(process.env.LIBWEBP ? [process.env.LIBWEBP] : FILE_NAMES);
  if (!library) return undefined;
  const koffi = loadPeer<Koffi>('koffi');
  const checked = (name: string, parameters: string[]) => {
    const call = library.func(name, 'int', ['void *', ...parameters]);
    return (...values: (Uint8Array | number)[]): void => {
      if (!call(...values)) throw new Error(`libwebp's ${name} failed`);
    };
  };
  const init = checked('WebPPictureInitInternal', ['int']);
  const importPixels = checked('WebPPictureImportRGBX', ['void *', 'int']);
  const toYuv = checked('WebPPictureSharpARGBToYUVA', []);
  const free = library.func('WebPPictureFree', 'void', ['void *']);

  return ({ data, width, height }) => {
    const picture = Buffer.alloc(PICTURE.bytes);
    init(picture, ENCODER_ABI);
    picture.writeInt32LE(1, PICTURE.useArgb);
    picture.writeInt32LE(width, PICTURE.width);
    picture.writeInt32LE(height, PICTURE.height);
    importPixels(picture, data, 4 * width);
    return {
      run: () => toYuv(picture),
      finish() {
        const planes = planeSizes(formatOf('I420'), width, height).map(({ columns, rows }, at) => {
          const address = koffi.decode(picture, PICTURE.planes + 8 * at, 'void *');
          return koffi.decode(address, 'uint8_t', columns * rows);
        });
        free(picture);
        return Buffer.concat(planes);
      },
    };
  };
}
