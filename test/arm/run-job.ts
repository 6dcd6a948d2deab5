// Runs jobs on the built package, and watches which kernels they call.

import { createHash } from 'node:crypto';
import { compare } from '../../build/dist/compare.js';
import { rgb2ycrcb, ycrcb2rgb } from '../../build/dist/datasheet.js';
import { blur, draw } from '../../build/dist/draw.js';
import { convert, createConverter } from '../../build/dist/index.js';
import * as lite from '../../build/dist/lite.js';
import { fromTensor, toTensor } from '../../build/dist/tensor.js';
import { differenceOf } from '../../src/tools/cli/bench/difference.js';
import { spread } from '../support/padded.js';
import { frameOf } from './contents.js';

const kernelsRun = new Set();

WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, parameters) {
    const watched = Object.entries(new Instance(...parameters).exports).map(([name, kernel]) => [
      name,
      (...values) => {
        kernelsRun.add(name);
        return kernel(...values);
      },
    ]);
    return { exports: Object.fromEntries(watched) };
  },
});

function withGaps(frame, gap) {
  return gap ? { ...frame, data: undefined, ...spread(frame, 0, gap).storage } : frame;
}

function maskOf([size, isFloat], content) {
  const { data } = frameOf({ format: 'I400', ...size }, content, 3);
  return { ...size, data: isFloat ? Float32Array.from(data, (code) => code / 255) : data };
}

/** Each gives the arrays that its calls wrote. */
const CALLS = {
  convert(frame, { target, options, gap }) {
    return [convert(withGaps(frame, gap), target, options).data];
  },
  lite: (frame, { target }) => [lite.convert(frame, target).data],
  palette(frame, { content }) {
    const palette = frameOf({ format: 'BGRA', width: 256, height: 1 }, content, 2);
    const data = Uint8Array.from([...frame.data, ...palette.data]);
    return [convert({ ...frame, format: 'pal8', data }, 'RGBA').data];
  },
  converter(frame, { source, target }) {
    const converter = createConverter(source, target);
    converter.input.data.set(frame.data);
    return [converter.run().data];
  },
  draw(frame, { target, options, mask, gap, content }) {
    const canvas = withGaps(frameOf(target, content, 2), gap);
    draw(canvas, frame, { ...options, mask: mask && maskOf(mask, content) });
    return (canvas.planes ?? [canvas]).map(({ data }) => data);
  },
  blur(frame, { options, mask, content }) {
    return [blur(frame, { ...options, mask: mask && maskOf(mask, content) }).data];
  },
  compare(frame, { source, content }) {
    const other = frameOf(source, content, 2);
    const { channels } = compare(frame, other);
    // Engines may differ in a logarithm's last bit.
    const figures = channels.map((each) => [each.psnr.toFixed(9), each.ssim, each.maxDifference]);
    // Only the bench command counts the samples that differ, and the package does not export that.
    return [JSON.stringify([figures, differenceOf(frame, other)])];
  },
  tensor(frame, { options: { width, ...encoding } }) {
    const tensor = toTensor(frame, { width, ...encoding });
    return [tensor.data, fromTensor(tensor, 'RGBA', encoding).data];
  },
  datasheet(frame, { options: { wrap, ...options } }) {
    const results = [
      rgb2ycrcb(frame, options),
      ycrcb2rgb({ ...frame, format: 'I444' }, { wrap, ...options }),
    ];
    return results.flatMap(Object.values);
  },
};

/** A hash of what the job wrote, and the kernels that it ran. */
export function runJob(job) {
  kernelsRun.clear();
  const hash = createHash('sha256');
  for (const output of CALLS[job.call](frameOf(job.source, job.content), job)) hash.update(output);
  return { hash: hash.digest('hex'), kernels: [...kernelsRun] };
}
