import { expect, test } from 'vitest';
import { compare } from '../../src/entries/compare/index.js';
import { grainyPair } from '../entries/compare/pairs.js';
import { folderWith } from '../entries/sharp/folder.js';
import { ffmpeg, withEachFfmpeg } from './ffmpeg.js';

/** Each figure that a filter attaches to the frame, by its key in lower case. */
function figuresOf(filter, pixelFormat, [a, b]) {
  const { root } = folderWith({ a: a.data, b: b.data });
  const input = `-f rawvideo -pix_fmt ${pixelFormat} -s ${a.width}x${a.height} -i`;
  // In older versions, the x86 code of the ssim filter miscounts a row's last windows.
  const command = `-cpuflags 0 ${input} a ${input} b -lavfi ${filter},metadata=print:file=- -f null -`;
  const text = Buffer.from(ffmpeg(command, undefined, root)).toString();
  const figures = [...text.toLowerCase().matchAll(/^lavfi\.\w+\.(.+)=(.+)$/gm)];
  return Object.fromEntries(figures.map(([, key, value]) => [key, Number(value)]));
}

const FORMATS = {
  I420: 'yuv420p',
  I422: 'yuv422p',
  NV12: 'nv12',
  YUY2: 'yuyv422',
  I420A: 'yuva420p',
  I400: 'gray',
  I400P16: 'gray16le',
  I420P10: 'yuv420p10le',
  I444P12: 'yuv444p12le',
  I422P16: 'yuv422p16le',
  RGB: 'rgb24',
  BGRX: 'bgr0',
  gbrap: 'gbrap',
  GBRP10: 'gbrp10le',
  RGB48: 'rgb48le',
};

withEachFfmpeg(() => {
  test.each(Object.entries(FORMATS))("%s has the figures of ffmpeg's filters", (format, name) => {
    for (const [width, height] of [
      [328, 96],
      [135, 67],
    ]) {
      const pair = grainyPair(format, width, height);
      const [psnr, ssim] = ['psnr', 'ssim'].map((filter) => figuresOf(filter, name, pair));
      const ours = compare(...pair);
      expect(ours.psnr).toBeCloseTo(psnr.psnr_avg, 3);
      expect(ours.ssim).toBeCloseTo(ssim.all, 4);
      for (const channel of ours.channels) {
        const letter = channel.name.toLowerCase();
        expect(channel.psnr).toBeCloseTo(psnr[`psnr.${letter}`], 3);
        // The ssim filter takes no alpha.
        if (letter !== 'a') expect(channel.ssim).toBeCloseTo(ssim[letter], 4);
      }
    }
  });
});
