// Compiles with no platform's types at all.

import { convert, createConverter, createFrame, type Frame, init } from 'lumachroma';
import { compare } from 'lumachroma/compare';
import { draw, fill } from 'lumachroma/draw';
import * as lite from 'lumachroma/lite';
import { createPool } from 'lumachroma/parallel';
import { createTensorConverter, fromTensor, toTensor } from 'lumachroma/tensor';

export const frame: Frame = convert(createFrame('RGB', 2, 2), 'I420');
export const liteFrame: Frame = lite.convert(frame, 'RGBA');
export const small: Frame = convert(frame, { width: 1 }, { fit: 'inside', multipleOf: 2 });
export const padded: Frame = createFrame({ format: 'RGBA', width: 1, height: 1, stride: 8 });
export const ready: Promise<void> = init();
export const converter = createConverter(frame, 'RGBA');
export const pool = createPool();
export const floats: Float32Array = toTensor(frame).data;
export const halves: Uint16Array = createTensorConverter(frame, { type: 'float16' }).run().data;
export const boxWidth: number = toTensor(frame).toSource({ x: 0, y: 0, width: 1, height: 1 }).width;
export const drawn: Frame = draw(fill(frame, { r: 0, g: 0, b: 0 }), frame, { opacity: 0.5 });
export const ssim: number = compare(frame, frame).ssim;
export const picture: Frame = fromTensor(toTensor(frame), 'RGBA');

// @ts-expect-error The array must be of the tensor's type.
toTensor(frame, { type: 'int8', into: floats });

// @ts-expect-error Format names are checked.
convert(frame, 'I421');
