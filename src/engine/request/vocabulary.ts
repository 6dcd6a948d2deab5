// The names that an entry point knows for formats and colour labels.

import { type ColorVocabulary, weightsOf } from '../../color/color-space.js';
import { labelName, readLabels } from '../../color/labels.js';
import { type FormatInfo, formatInfo } from '../../format/formats.js';

export interface Vocabulary extends ColorVocabulary {
  /** Refuses anything but the name of a format. `label` says where the name stood. */
  formatInfo(name: unknown, label?: string): FormatInfo;
}

/** Our names, ffmpeg's names and H.273's numbers. */
export const FULL_VOCABULARY: Vocabulary = { formatInfo, readLabels, labelName, weightsOf };
