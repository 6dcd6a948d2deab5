export { type FromVideoFrameOptions, fromVideoFrame } from './from-video-frame.js';
export { fromImageData, toImageData } from './image-data.js';
export { type ToVideoFrameInit, toVideoFrame } from './to-video-frame.js';
