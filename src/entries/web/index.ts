export { type FromVideoFrameOptions, fromVideoFrame } from './from-video-frame.js';
export { fromImageData, type ToImageDataOptions, toImageData } from './image-data.js';
export { type ToVideoFrameInit, toVideoFrame } from './to-video-frame.js';
