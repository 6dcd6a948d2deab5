import { fromVideoFrame } from '../../src/entries/web/index.js';
import { type Picture, type PictureSource, rasterize } from './picture.js';

async function grab(video: HTMLVideoElement): Promise<Picture> {
  const captured: (VideoFrame & { rotation?: number }) | undefined =
    'VideoFrame' in globalThis ? new VideoFrame(video) : undefined;
  try {
    // A canvas can draw an opaque frame, and it turns a phone's picture upright.
    const needsCanvas = !captured?.format || captured.rotation;
    if (needsCanvas) return { frame: rasterize(video, video.videoWidth, video.videoHeight) };
    return { frame: await fromVideoFrame(captured) };
  } finally {
    captured?.close();
  }
}

async function startStream(): Promise<MediaStream> {
  if (!navigator.mediaDevices) throw new Error('The camera needs localhost or HTTPS.');
  return navigator.mediaDevices.getUserMedia({ video: true }).catch((cause: Error) => {
    const advice = 'Check that there is one, and that this page may use it.';
    throw new Error(`The camera did not start (${cause.message}). ${advice}`, { cause });
  });
}

/** Calls `onFrame` for each new picture. Once closed, it keeps giving the last one. */
export async function openCamera(onFrame: () => void): Promise<PictureSource> {
  const stream = await startStream();
  const video = Object.assign(document.createElement('video'), {
    srcObject: stream,
    muted: true,
    playsInline: true,
  });
  await video.play();
  await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  let last = await grab(video);
  const tick = (): void => {
    if (!stream.active) return;
    onFrame();
    video.requestVideoFrameCallback(tick);
  };
  video.requestVideoFrameCallback(tick);
  return {
    name: 'Camera',
    async read() {
      if (stream.active) last = await grab(video);
      return last;
    },
    close() {
      for (const track of stream.getTracks()) track.stop();
    },
  };
}
