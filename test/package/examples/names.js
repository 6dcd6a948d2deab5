// The names that the manual's examples use without declaring them.

import { convert } from 'lumachroma';

function gradient(width, height, alpha) {
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      data.set([(255 * x) / width, (255 * y) / height, 128, alpha], 4 * (y * width + x));
  return { format: 'RGBA', width, height, data };
}

const picture = gradient(1280, 720, 255);
const { width, height, data } = picture;
const frame = convert(picture, 'I420');
const hdr10 = { matrix: 'bt2020', primaries: 'bt2020', transfer: 'pq' };
const hdrFrame = convert(picture, { format: 'P010', colorSpace: hdr10 });
Object.assign(globalThis, { width, height, data, frame, hdrFrame, logo: gradient(200, 80, 192) });

if (globalThis.VideoFrame) {
  const init = { format: 'I420', codedWidth: width, codedHeight: height, timestamp: 0 };
  globalThis.videoFrame = new VideoFrame(frame.data, init);
  globalThis.context = new OffscreenCanvas(width, height).getContext('2d');
}

const show = (value) => JSON.stringify(ArrayBuffer.isView(value) ? [...value] : value);

globalThis.checkStatedValue = (actual, stated) => {
  if (show(actual) !== show(stated))
    throw new Error(`The manual says ${show(stated)}, but the value is ${show(actual)}.`);
};
