export type { ImageOptions, ReadImageOptions, WriteImageOptions } from './options.js';
export { type ImageInput, readImage } from './read-image.js';
export { toSharp, writeImage } from './write-image.js';
