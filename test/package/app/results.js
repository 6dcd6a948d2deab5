// Uses each entry point that runs everywhere.

import { convert, createConverter } from 'lumachroma';
import { compare } from 'lumachroma/compare';
import { rgb2ycrcb } from 'lumachroma/datasheet';
import { draw, fill } from 'lumachroma/draw';
import * as lite from 'lumachroma/lite';
import { createTensorConverter, fromTensor, toTensor } from 'lumachroma/tensor';
import { fromImageData } from 'lumachroma/web';
import { readY4m, writeY4m } from 'lumachroma/y4m';

export async function results() {
  const red = { format: 'RGBA', width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) };
  const i420 = convert(red, 'I420');
  const converter = createConverter(red, 'I420');
  converter.input.data.set(red.data);
  let y4mLuma;
  for await (const frame of await readY4m(writeY4m([i420]))) [y4mLuma] = frame.data;
  const tensor = toTensor(red, { mean: 0.5, std: 0.5 });
  const halves = createTensorConverter(red, { type: 'float16', channels: 'BGR' });
  halves.input.data.set(red.data);
  return {
    i420: [...i420.data],
    lite: [...lite.convert(red, 'I420').data],
    zeroCopy: [...converter.run().data],
    datasheetLuma: rgb2ycrcb(red).y[0],
    drawn: [...draw(fill(convert(red, 'RGB'), { r: 0, g: 0, b: 255 }), red, { opacity: 0.2 }).data],
    psnr: compare(red, { ...red, data: Uint8Array.of(0, 255, 255, 0) }).psnr,
    y4mLuma,
    imageDataLuma: convert(fromImageData(red), 'I400').data[0],
    tensor: [...tensor.data],
    float16Bits: [...halves.run().data],
    fromTensor: [...fromTensor(tensor, 'RGB', { mean: 0.5, std: 0.5 }).data],
  };
}
