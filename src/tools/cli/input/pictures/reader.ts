// Decodes the pictures of one input, and tells of all that it leaves out.

import {
  asShown,
  hasIntent,
  relabelled,
  type StatedLabels,
} from '../../../../engine/request/srgb.js';
import { decodeImage, type PageRun } from '../../../../entries/sharp/decode.js';
import { areAlike } from '../../../../entries/sharp/labels/light.js';
import { gammaOfPng } from '../../../../entries/sharp/labels/png-gamma.js';
import { loadSharp } from '../../../../entries/sharp/load.js';
import type { Reduction } from '../../../../entries/sharp/reduction.js';
import { formatInfo } from '../../../../format/formats.js';
import { LumachromaError } from '../../../../support/errors.js';
import type { Frame, FrameShape } from '../../../../types/frames.js';
import { isNetpbm } from '../../../netpbm/header.js';
import { UsageError } from '../../errors.js';
import type { Flags } from '../../flags.js';
import { inputLabels, SRGB } from '../../hdr/labels.js';
import { awaitedLater, createQueue } from '../../ordering.js';
import type { Reporter } from '../../reporter.js';
import { checkReach, cutOf, describeCut } from '../pages/missing.js';
import { type PictureFrame, shrinkUnder, storeAs } from './shrinking.js';
import type { EncodedPicture, Splitter } from './splitter.js';

export function hasSizeOf(frame: Frame, { width, height }: FrameShape): boolean {
  return frame.width === width && frame.height === height;
}

/** Says each kind of thing once, however many pictures it is true of. */
export class PictureReader {
  private readonly said = new Set<string>();
  private readonly inOrder = createQueue();

  constructor(
    private readonly reporter: Reporter,
    private readonly flags: Flags,
  ) {}

  once(topic: string, level: 'note' | 'warn', message: string): void {
    if (!this.said.has(topic)) this.reporter[level](message);
    this.said.add(topic);
  }

  async next(splitter: Splitter, label: string): Promise<EncodedPicture | undefined> {
    const picture = await splitter.next();
    if (splitter.passedAttached) {
      const message = `${label} has attached pictures, such as a gain map or a preview, and only the first is read of each photo.`;
      this.once('attached', 'note', message);
    }
    if (splitter.passedData) {
      this.once('data', 'warn', `${label} also holds data that is no picture. It is passed over.`);
    }
    return picture;
  }

  /** Refuses a file that is cut short before the end of frame `last`, and warns of a later cut. */
  async checkWhole(file: Buffer, label: string, last = 0): Promise<void> {
    const cut = await cutOf(file);
    if (!cut) return;
    checkReach(cut, last, label);
    this.once('cut', 'warn', `${label} ${describeCut(cut)}.`);
  }

  async decode(
    { bytes, isAnimated }: EncodedPicture,
    label: string,
    run?: PageRun,
  ): Promise<PictureFrame> {
    const { inPrimaries, inTransfer, primaries, transfer, intent } = this.flags;
    const isRelabelled = (inPrimaries ?? inTransfer) !== undefined;
    const target = isRelabelled ? undefined : { primaries, transfer };
    const hasGamma = !isRelabelled && gammaOfPng(bytes) !== undefined;
    const appliesGamma = hasGamma && hasIntent({ intent });
    const shrinks = this.flags.shrinkOnLoad && !run;
    const shrinkFor = shrinks ? shrinkUnder.bind(null, this.flags) : undefined;
    const decoding = awaitedLater(
      decodeImage(bytes, label, { target, appliesGamma, run, shrinkFor }),
    );
    // Whichever is decoded first, a message names the earliest picture that it is true of.
    const { frame, labels, metadata, reduction } = await this.inOrder(async () => {
      if (!run) await this.checkWhole(bytes, label);
      return decoding;
    });
    // Each picture is read once, so sharp's cache would only hold memory.
    if (!isNetpbm(bytes)) loadSharp().cache(false);
    if (hasGamma) this.noteGamma(label);
    if (metadata.icc && !areAlike(inputLabels(this.flags, true), SRGB)) {
      throw new UsageError(
        `${label} has a colour profile, by which it is read as sRGB. Leave out --in-transfer and --in-primaries, or remove the profile.`,
      );
    }
    const { pages = 1 } = metadata;
    if (!run && (pages > 1 || isAnimated)) {
      const count = pages > 1 ? pages : 'several';
      this.once('pages', 'note', `${label} has ${count} pictures, and only the first is read.`);
    }
    const stated = labels ?? (appliesGamma && SRGB);
    return { ...(stated ? relabelled(frame, stated) : frame), ...reduction?.whole, reduction };
  }

  private noteGamma(label: string): void {
    if (this.flags.intent === 'none') return;
    const message = this.flags.intent
      ? `${label} is converted from the colours that its gAMA or cHRM chunk states.`
      : `${label} has a gAMA or cHRM chunk, which is ignored, so a browser may show it differently. To apply it, give --intent colorimetric.`;
    this.once('gamma', 'note', message);
  }

  /** Stores a picture as a frame of the clip that it is part of. */
  store(
    frame: PictureFrame,
    label: string,
    shape: FrameShape,
    data: Uint8Array,
    reduction?: Reduction,
  ): void {
    const { format, width, height } = shape;
    if (!hasSizeOf(frame, shape)) {
      throw new LumachromaError(
        'FRAME_MISMATCH',
        `${label} is ${frame.width}x${frame.height}, but the sequence began at ${width}x${height}. Its pictures must all have one size, even with --resize.`,
      );
    }
    if (formatInfo(frame.format).depth > formatInfo(format).depth) {
      this.once('depth', 'warn', `${label} is reduced to 8 bits, the depth of the first picture.`);
    }
    if (formatInfo(frame.format).alpha && !formatInfo(format).alpha) {
      this.once('alpha', 'warn', `${label} loses its alpha, as the first picture has none.`);
    }
    const [from, to] = [frame, shape].map(({ colorSpace }) => this.labelsOf(colorSpace));
    const isAlike = from.primaries === to.primaries && from.transfer === to.transfer;
    const intent = isAlike || this.flags.intent === 'none' ? 'none' : 'perceptual';
    if (intent !== 'none') {
      this.once(
        'light',
        'note',
        `${label} is converted to the primaries and transfer of the first picture.`,
      );
    }
    storeAs(
      reduction,
      relabelled(frame, from),
      { format, data, colorSpace: to },
      { precision: 'exact', intent },
    );
  }

  private labelsOf(stated: StatedLabels | null | undefined): StatedLabels {
    return asShown({
      primaries: this.flags.inPrimaries ?? stated?.primaries ?? SRGB.primaries,
      transfer: this.flags.inTransfer ?? stated?.transfer ?? SRGB.transfer,
    });
  }
}
