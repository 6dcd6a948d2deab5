// Colour labels, as ffmpeg names them.

import type { Labels } from '../../features/hdr/mapping.js';

const FFMPEG_MATRICES: Record<string, string> = {
  bt601: 'smpte170m',
  bt2020: 'bt2020nc',
  'bt2020-ncl': 'bt2020nc',
};

const FFMPEG_TRANSFERS: Record<string, string> = { pq: 'smpte2084', hlg: 'arib-std-b67' };

/** A filter that only labels. As an output option, -colorspace makes recent ffmpeg convert again. */
export function setparams(matrix: string | undefined, labels?: Labels): string {
  const settings = [
    matrix && `colorspace=${FFMPEG_MATRICES[matrix] ?? matrix}`,
    labels && `color_primaries=${labels.primaries}`,
    labels && `color_trc=${FFMPEG_TRANSFERS[labels.transfer] ?? labels.transfer}`,
  ];
  return `setparams=${settings.filter(Boolean).join(':')}`;
}
