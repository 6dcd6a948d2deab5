import { convert, type Frame, LumachromaError } from 'lumachroma';
import { rgb2ycrcb } from 'lumachroma/datasheet';
import { fromImageData, toVideoFrame } from 'lumachroma/web';

const frame: Frame = convert(fromImageData(new ImageData(2, 2)), 'I420');
export const video: VideoFrame = toVideoFrame(frame, { timestamp: 0 });
export const luma: Uint8Array = rgb2ycrcb({ r: 1, g: 2, b: 3 }, { round: true }).y;
export const isOurs = (error: unknown) => error instanceof LumachromaError && error.code;

// @ts-expect-error Format names are checked.
convert(frame, 'I421');
