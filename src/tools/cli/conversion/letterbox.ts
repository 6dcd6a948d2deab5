import { createConverter } from '../../../entries/main/api.js';
import type { FrameShape, TargetShape } from '../../../types/frames.js';
import type { ConvertOptions } from '../../../types/options.js';
import type { Size } from '../../raw/file-names.js';
import type { FrameConverter } from './pump.js';

/** The fit "contain" keeps the ratio of stored pixels, so a picture of another takes two steps. */
export function letterboxer(
  picture: Size,
  source: FrameShape,
  target: TargetShape,
  { background, position, ...options }: ConvertOptions,
): FrameConverter {
  const scaler = createConverter(source, { ...target, ...picture }, { ...options, fit: 'fill' });
  const { format, colorSpace } = scaler.output;
  const padder = createConverter(
    { format, colorSpace, ...picture },
    { format, width: target.width, height: target.height },
    { fit: 'contain', background, position, flatten: options.flatten },
  );
  return {
    input: scaler.input,
    run() {
      padder.input.data.set(scaler.run().data);
      return padder.run();
    },
  };
}
