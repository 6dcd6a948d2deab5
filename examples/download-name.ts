// A download's name, which states what the file itself cannot, and keeps no word that would mislead.

import type { Frame } from '../src/index.js';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  paddingInName,
  transferInName,
} from '../src/tools/raw/file-names.js';

function matrixWord({ colorSpace }: Frame): string {
  return String(colorSpace.matrix).replace('smpte170m', 'bt601').replace('-ncl', '');
}

function misstatesColors(name: string, frame: Frame): boolean {
  const { matrix, fullRange = frame.colorSpace.fullRange, problems } = colorsInName(name);
  return (
    Boolean(problems.matrix || problems.range) ||
    (matrix !== undefined && matrix !== matrixWord(frame)) ||
    fullRange !== frame.colorSpace.fullRange
  );
}

/** Whether a raw file of this name would be read as something that the frame is not. */
function misstatesRaw(name: string, frame: Frame): boolean {
  const { stride, storedHeight } = paddingInName(name, frame);
  return (
    Boolean(stride || storedHeight || formatProblemInName(name)) ||
    formatInName(name)?.format !== frame.format ||
    misstatesColors(name, frame)
  );
}

/** The words that a name lacks for the frame's colours. Y4M's header holds only the range. */
function missingColorWords(name: string, frame: Frame, isRaw: boolean): string[] {
  const { fullRange, transfer } = frame.colorSpace;
  const named = colorsInName(name);
  const namedRange = named.fullRange ?? formatInName(name)?.fullRange ?? false;
  const isHdr = transfer === 'pq' || transfer === 'hlg';
  return [
    (named.matrix ?? 'bt601') !== matrixWord(frame) && matrixWord(frame),
    isRaw && namedRange !== fullRange && (fullRange ? 'fullrange' : 'limited'),
    isHdr && transferInName(name) !== transfer && transfer,
  ].filter((word) => word !== false);
}

export function nameOf(sourceName: string, frame: Frame, container: string): string {
  const { format, width, height } = frame;
  const stem = sourceName.replace(/\.\w+$/, '').replace(/[_-]?\d+[x×]\d+/gi, '');
  if (container === 'picture') return `${stem || 'frame'}.png`;
  if (container === 'png') return `${stem}_${format}.png`;
  const isRaw = container === 'raw';
  const [shape, extension, misstates] = isRaw
    ? [`${width}x${height}`, format.toLowerCase(), misstatesRaw]
    : [format, 'y4m', misstatesColors];
  const startingWith = (start: string): string => {
    const words = missingColorWords(`${start}_${shape}.${extension}`, frame, isRaw);
    return `${[start, shape, ...words].join('_')}.${extension}`;
  };
  const names = [stem, stem.split(/[_\-. ]/)[0]].map(startingWith);
  return names.find((name) => !misstates(name, frame)) ?? startingWith('frame');
}
