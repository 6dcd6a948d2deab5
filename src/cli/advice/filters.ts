// The geometry flags as ffmpeg filters, for a command in which we take no part.

import type { Background, Filter } from '../../types/options.js';
import type { Flags } from '../flags.js';
import { hasBothSides } from '../geometry/framing.js';

const SCALERS: Record<Filter, string> = {
  nearest: 'neighbor',
  box: 'area',
  bilinear: 'bilinear',
  bicubic: 'bicubic',
  lanczos3: 'lanczos',
};

const TURNS: Record<number, string> = {
  90: 'transpose=clock',
  180: 'hflip,vflip',
  270: 'transpose=cclock',
};

function hexOf({ r, g, b, alpha = 1 }: Background): string {
  return `0x${Buffer.from([r, g, b, Math.round(alpha * 255)]).toString('hex')}`;
}

function scaling(flags: Flags, isVideo: boolean, bars: Background | undefined): string[] {
  const { resize, fit = 'inside', filter = 'bilinear' } = flags;
  if (!resize) return [];
  const { percent, turns, isEven } = resize;
  const [width, height] = turns
    ? [
        `if(gt(ih,iw),${resize.height},${resize.width})`,
        `if(gt(ih,iw),${resize.width},${resize.height})`,
      ]
    : [resize.width, resize.height];
  const box = `'${width}':'${height}'`;
  const scale = (size: string): string => `scale=${size}:flags=${SCALERS[filter]}`;
  if (fit === 'inside' || !hasBothSides(resize)) {
    const ratios = [width && `${width}/iw`, height && `${height}/ih`].filter(Boolean);
    const ratio = percent ? percent / 100 : `min(${ratios[0]},${ratios.at(-1)})`;
    // Video encoders refuse odd sides.
    const step = isEven || isVideo ? 2 : 1;
    const side = (name: string): string => `'${step}*max(1,round(${name}*${ratio}/${step}))'`;
    return [scale(`${side('iw')}:${side('ih')}`)];
  }
  if (fit === 'fill') return [scale(box)];
  if (fit === 'cover') return [scale(`${box}:force_original_aspect_ratio=increase`), `crop=${box}`];
  const pad = `pad=${box}:-1:-1:${bars ? hexOf(bars) : 'black'}`;
  // pad paints in the frame's format: it would drop the bars' alpha, and take any YCbCr for BT.601.
  const opaque = (bars?.alpha ?? 1) < 1 ? '' : 'rgb24|rgb48le|';
  const asRgb = bars ? [`format=${opaque}rgba|rgba64le`] : [];
  return [scale(`${box}:force_original_aspect_ratio=decrease`), ...asRgb, pad];
}

export function ffmpegFilters(flags: Flags, isVideo: boolean, bars?: Background): string[] {
  const { crop, flip, rotate = 0, mirror } = flags;
  const corner = crop?.corner ? `:${crop.corner.x}:${crop.corner.y}` : '';
  const filters = [
    crop && `crop=${crop.width}:${crop.height}${corner}:exact=1`,
    flip && 'vflip',
    TURNS[rotate],
    mirror && 'hflip',
    ...scaling(flags, isVideo, bars),
  ].filter(Boolean);
  return filters.length > 0 ? ['-vf', filters.join(',')] : [];
}
