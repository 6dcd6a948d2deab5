// Compiles with no platform's types at all.

import { convert, createConverter, createFrame, type Frame, init } from 'lumachroma';
import { createPool } from 'lumachroma/parallel';

export const frame: Frame = convert(createFrame('RGB', 2, 2), 'I420');
export const ready: Promise<void> = init();
export const converter = createConverter(frame, 'RGBA');
export const pool = createPool();

// @ts-expect-error Format names are checked.
convert(frame, 'I421');
