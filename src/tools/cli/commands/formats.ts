import { Y4M_FORMATS } from '../../../entries/y4m/tags.js';
import { FORMAT_NAMES, type FormatInfo, formatInfo } from '../../../format/formats.js';
import { ffmpegName } from '../../raw/format-names.js';
import { PLAIN } from '../../raw/spellings.js';
import { Reporter } from '../reporter.js';
import { printTable } from './table.js';

const SPELLINGS_SHOWN = 3;

function samplingOf({ isRgb, colors, shiftX, shiftY }: FormatInfo): string {
  if (isRgb) return 'RGB';
  if (colors.length === 1) return 'grey';
  return `4:${4 >> shiftX}:${shiftY ? 0 : 4 >> shiftX}`;
}

export function formatsCommand(): Promise<void> {
  new Reporter(false).note("ffmpeg's other formats go by its names, such as yuv411p or bgr565le.");
  const rows = FORMAT_NAMES.map((name) => {
    const format = formatInfo(name);
    return [
      name,
      samplingOf(format),
      [...new Set(format.colors.map(({ bits }) => bits))].join('/'),
      format.planes.map((plane) => plane.name).join(' '),
      ffmpegName(name) ?? '-',
      Y4M_FORMATS.includes(name) ? 'yes' : '-',
      PLAIN[name]?.replaceAll('!', '').split(' ').slice(0, SPELLINGS_SHOWN).join(' ') ?? '-',
    ];
  });
  return printTable([['format', 'sampling', 'bits', 'planes', 'ffmpeg', 'Y4M', 'also'], ...rows]);
}
