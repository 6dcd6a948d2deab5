export { readY4m } from './reader.js';
export type {
  Interlacing,
  Ratio,
  Y4mFrame,
  Y4mHeader,
  Y4mReader,
  Y4mReadOptions,
  Y4mStream,
  Y4mWriteOptions,
} from './types.js';
export { writeY4m } from './writer.js';
