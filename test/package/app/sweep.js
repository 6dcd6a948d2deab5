// Takes one picture down many paths, to compare two builds of the package.

import { convert, LumachromaError } from 'lumachroma';

const FORMATS = ['I420', 'NV12', 'I444', 'YUY2', 'I420P10', 'RGB565', 'BGRA'];
const MATRICES = ['bt709', { kr: 0.3, kb: 0.11 }];
const OPTIONS = [{}, { precision: 'exact' }, { kernel: 'lut' }, { upsample: 'bilinear' }];

export function sweep() {
  const data = Uint8Array.from({ length: 34 * 6 * 3 }, (_, index) => index * 37);
  const rgb = { format: 'RGB', width: 34, height: 6, data };
  return FORMATS.flatMap((format) =>
    MATRICES.flatMap((matrix) =>
      OPTIONS.map((options) => {
        const colorSpace = /RGB|BGR/.test(format) ? undefined : { matrix };
        return convert(convert(rgb, { format, colorSpace }, options), 'RGB', options).data.join();
      }),
    ),
  );
}

export function refusal() {
  try {
    convert({ format: 'RGB', width: 2, height: 2, data: new Uint8Array(1) }, 'I420');
  } catch (error) {
    return error instanceof LumachromaError && error.code;
  }
}
