import { formatInfo } from '../../src/format/formats.js';
import type { Source } from '../../src/index.js';
import { bytesToJudge, doubtAbout } from '../../src/tools/raw/depth-check.js';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  paddingInName,
  rateInName,
  sizeInName,
} from '../../src/tools/raw/file-names.js';
import { framesIn, type RawShape, rawLayout } from '../../src/tools/raw/layout.js';
import { colorSpaceIn } from '../controls.js';
import { grouped } from '../dom.js';
import { hdrNote, readFileColors, readFrameIndex, readRawShape } from '../file-fields.js';
import type { PictureSource } from './picture.js';

export async function rawFrameAt(
  file: Blob,
  shape: RawShape,
  index: number,
): Promise<Source & { data: ArrayBuffer }> {
  const { format, width, height } = shape;
  const { layout, frameBytes, offset } = rawLayout(shape);
  const start = offset + index * frameBytes;
  const data = await file.slice(start, start + frameBytes).arrayBuffer();
  return { format, width, height, layout, data };
}

/** The form's shape, once it settles all that the name leaves open or in doubt. */
function chosenShape({ name, type }: File): RawShape {
  const { format, width, height, ...padding } = readRawShape();
  if (!format) throw new Error(`${formatProblemInName(name)} Choose the file's format.`);
  if (!width || !height) {
    throw new Error(
      type.startsWith('text/')
        ? `${name} is named as a text file. If it holds raw frames, enter their width and height.`
        : `${name} is read as raw frames, which state no size. Enter its width and height.`,
    );
  }
  if (!formatInfo(format).isRgb) {
    const { problems } = colorsInName(name);
    const { matrix, fullRange } = colorSpaceIn('file-');
    if (problems.matrix && !matrix) throw new Error(`${problems.matrix} Choose the file's matrix.`);
    if (problems.range && fullRange === undefined) {
      throw new Error(`${problems.range} Choose the file's range.`);
    }
  }
  return { format, width, height, ...padding };
}

export function openRaw(file: File): PictureSource {
  const { name } = file;
  const [named, colors] = [formatInName(name), colorsInName(name)];
  const size = sizeInName(name);
  return {
    name,
    dump: file,
    shape: {
      format: named?.format ?? (formatProblemInName(name) ? undefined : 'I420'),
      ...size,
      ...(named && size && paddingInName(name, { format: named.format, ...size })),
      colorSpace: {
        matrix: colors.matrix,
        fullRange: colors.fullRange ?? named?.fullRange,
      },
    },
    metadata: { frameRate: rateInName(name) },
    async read() {
      const shape = chosenShape(file);
      const stored = rawLayout(shape);
      const { frameBytes, offset } = stored;
      const bytes = file.size - offset;
      if (bytes <= 0) {
        throw new Error(`The offset leaves nothing of the file's ${grouped(file.size)} bytes.`);
      }
      const { count, rest } = framesIn(bytes, stored);
      const misfit = `A ${shape.width}×${shape.height} frame of ${shape.format} has ${grouped(frameBytes)} bytes, but the file's ${grouped(bytes)}${offset ? ' after the offset' : ''} are no multiple of that. Check the size, the format and the padding.`;
      if (count === 0) throw new Error(misfit);
      const index = readFrameIndex(count);
      const { colorSpace, mapsColors } = readFileColors(shape.format);
      const frame = { ...(await rawFrameAt(file, shape, index)), colorSpace };
      const firstRows = bytesToJudge(stored, shape.height);
      const doubt = doubtAbout(shape.format, new Uint8Array(frame.data, 0, firstRows));
      const doubts = [
        rest > 0 && misfit,
        doubt && `It is read as ${shape.format}, but ${doubt}.`,
      ].filter(Boolean);
      const note = [...doubts, hdrNote(name)].join(' ').trim();
      const isDoubtful = doubts.length > 0 || !named;
      return { frame, mapsColors, position: { index, count }, note, isDoubtful };
    },
  };
}
