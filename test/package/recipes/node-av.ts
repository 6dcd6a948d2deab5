import { join } from 'node:path';
import sharp from 'sharp';
import { expect } from 'vitest';
import { ffmpeg, rawInput } from '../../interop/ffmpeg.js';
import { painted } from '../../support/frames.js';
import { inNode, near, project } from './runners.js';

const QUARTERS = [
  [200, 120, 60, 255],
  [40, 180, 90, 255],
  [60, 70, 200, 255],
  [20, 20, 20, 0],
];
const PICTURE = painted(96, 64, (x, y) => QUARTERS[+(x >= 48) + 2 * +(y >= 32)]);
const OPAQUE = QUARTERS.map((color) => color.slice(0, 3));
const ON_WHITE = [...OPAQUE.slice(0, 3), [255, 255, 255]];
const GREY = OPAQUE.map(([r, g, b]) => Array(3).fill(0.299 * r + 0.587 * g + 0.114 * b));
const PALETTE = 'scale=95:63:flags=neighbor,split[a][b];[a]palettegen[p];[b][p]paletteuse';
const hdr = (luma, transfer) =>
  `-vf format=yuv420p10le,geq=${luma}:512:512 -colorspace bt2020nc -color_primaries bt2020 -color_trc ${transfer}`;
/** Reference white, rolled off. */
const HDR_WHITE = Array(4).fill([229, 229, 229]);

/** How ffmpeg makes each file, the colours of its thumbnail's quarters, and its height at width 48. */
const FILES = [
  ['photo.jpg', '-pix_fmt yuvj420p -q:v 2', OPAQUE],
  ['rgb.png', '-pix_fmt rgb24', OPAQUE],
  ['alpha.png', '-pix_fmt rgba64be', ON_WHITE],
  ['palette.png', `-vf ${PALETTE}`, ON_WHITE],
  ['clear.gif', `-vf ${PALETTE}`, ON_WHITE],
  ['grey.png', '-pix_fmt gray', GREY],
  ['bottom-up.avi', '-c:v rawvideo -pix_fmt bgr24', OPAQUE],
  ['hd.mp4', '-vf scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt yuv420p -qp 4', OPAQUE],
  ['prores.mov', '-c:v prores_ks -pix_fmt yuva444p10le', ON_WHITE],
  ['ntsc.dv', '-s 720x480 -r 30000/1001 -aspect 16:9 -pix_fmt yuv411p', OPAQUE, 27],
  ['pal.dv', '-s 720x576 -aspect 4:3 -pix_fmt yuv420p', OPAQUE, 36],
  ['pq.mp4', `${hdr(573, 'smpte2084')} -c:v libx265 -x265-params log-level=none`, HDR_WHITE],
  ['av1-hlg.mkv', `${hdr(721, 'arib-std-b67')} -c:v libaom-av1 -cpu-used 8`, HDR_WHITE],
];

async function quartersOf(image) {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const colors = [0, 1, 2, 3].map((quarter) => {
    const x = Math.floor((info.width * (1 + 2 * (quarter & 1))) / 4);
    const y = Math.floor((info.height * (1 + (quarter & 2))) / 4);
    const at = info.channels * (y * info.width + x);
    return [...data.subarray(at, at + 3)];
  });
  return { height: info.height, colors };
}

export const NODE_AV_RUNS = {
  async 'Thumbnails with node-av'(heading) {
    const { folder } = project;
    const cases = FILES.map(([name, flags, colors, height = 32]) => {
      ffmpeg(`${rawInput('rgba', 96, 64)} ${flags} -y ${name}`, PICTURE.data, folder);
      return { name, colors, height };
    });
    for (const orientation of [2, 3, 4, 5, 6, 7, 8]) {
      const name = `turned-${orientation}.jpg`;
      const stored = sharp(join(folder, 'rgb.png')).withMetadata({ orientation });
      await stored.jpeg({ quality: 95 }).toFile(join(folder, name));
      cases.push({ name, ...(await quartersOf(sharp(join(folder, name)).rotate().resize(48))) });
    }

    const use = async (recipe, names) => {
      for (const name of names) await recipe.writeFirstFrame(name, `${name}.small.jpg`, 48);
      return names;
    };
    const names = cases.map(({ name }) => name);
    inNode(heading, use, names);
    for (const { name, colors, height } of cases) {
      const made = await quartersOf(sharp(join(folder, `${name}.small.jpg`)));
      expect.soft(made, name).toEqual({ height, colors: colors.map((color) => near(color, 4)) });
    }
  },
};
