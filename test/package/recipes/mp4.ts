import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { probe } from '../../interop/ffmpeg.js';
import { inChromium, inNode, near, project } from './runners.js';

const STRIPES = [
  [0, 255, 0],
  [255, 0, 0],
  [0, 0, 255],
  [200, 120, 60],
  [128, 128, 128],
];

async function render(recipe, { stripes, width, height, path }) {
  const data = Uint8Array.from({ length: 4 * width * height }, (_, at) => {
    const stripe = Math.floor((((at >> 2) % width) * stripes.length) / width);
    return stripes[stripe][at % 4] ?? 255;
  });
  await recipe.renderMp4(Array(3).fill({ format: 'RGBA', width, height, data }), path);
  return path;
}

/** The size that a video element shows, and the colour in the middle of each stripe. */
async function play({ path, count }) {
  const src = URL.createObjectURL(await (await fetch(`/${path}`)).blob());
  const video = Object.assign(document.createElement('video'), { src, muted: true });
  const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  await video.play();
  await shown;
  const { videoWidth: width, videoHeight: height } = video;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(video, 0, 0);
  const colors = Array.from({ length: count }, (_, at) => [
    ...context.getImageData(((at + 0.5) * width) / count, height / 2, 1, 1).data.slice(0, 3),
  ]);
  return { width, height, colors };
}

export const MP4_RUNS = {
  async 'Rendering to an MP4'(heading) {
    // The small one is odd, and would be taken for BT.601 if it had no tags.
    for (const [width, height, shown] of [
      [1280, 720, { width: 1280, height: 720 }],
      [319, 179, { width: 320, height: 180 }],
    ]) {
      const path = inNode(heading, render, { stripes: STRIPES, width, height, path: 'clip.mp4' });
      expect(probe(readFileSync(join(project.folder, path)))).toMatchObject({
        color_space: 'bt709',
        color_range: 'pc',
        chroma_location: 'left',
        r_frame_rate: '30/1',
        nb_frames: '3',
      });
      expect(await inChromium(heading, play, { path, count: STRIPES.length }, '')).toEqual({
        ...shown,
        colors: STRIPES.map((color) => near(color, 2)),
      });
    }
  },
};
