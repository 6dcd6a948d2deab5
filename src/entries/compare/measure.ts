// Walks down two frames, and sums the differences in each channel.

import { ALPHA, channelHeight, channelWidth, planarLayout } from '../../engine/plan/picture.js';
import { ChannelTotals, type ComparedVariant } from '../../engine/wasm/kernels.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import { greatestCode } from '../../format/size.js';
import type { ChannelSums } from './figures.js';
import type { Operand } from './operand.js';
import { BAND_ROWS, type ChannelRows, withRows } from './rows.js';
import { type Plane, windowsOf } from './windows.js';

interface ComparedChannel extends Plane {
  name: ChannelSums['name'];
  /** Among a picture's channels. */
  index: number;
  /** Log2 of the rows of pixels that share each of its rows. */
  shiftY: number;
}

interface Meter {
  /** Takes in the channel's band that starts at this row of pixels, if there is one. */
  addBand(y: number): void;
  sums(): ChannelSums;
}

/** What is measured besides PSNR and the greatest difference. */
interface Extras {
  ssim?: boolean;
  differing?: boolean;
}

const NO_TOTALS = { squares: 0, differing: 0, maxDifference: 0, scores: 0 };

/** The colours, and alpha if both have it. */
function sharedChannels({ request, picture }: Operand, other: Operand): ComparedChannel[] {
  const colors = [...request.source.format.colors.keys()];
  const hasAlpha = picture.alphaBits && other.picture.alphaBits;
  const { planes, sampleBytes } = planarLayout(picture);
  const variant: ComparedVariant = sampleBytes === 1 ? 'OfBytes' : 'OfWords';
  return (hasAlpha ? [...colors, ALPHA] : colors).map((index) => ({
    name: (picture.isRgb ? 'RGBA' : 'YUVA')[index] as ChannelSums['name'],
    index,
    shiftY: planes[index].shiftY,
    variant,
    width: channelWidth(picture, index),
    height: channelHeight(picture, index),
    maximum: greatestCode(picture.bits[index] ?? picture.alphaBits),
  }));
}

function meterOf(
  workspace: Workspace,
  channel: ComparedChannel,
  [first, second]: ChannelRows[],
  extras: Extras,
): Meter {
  const { name, shiftY, variant, width, height, maximum } = channel;
  const addErrors =
    workspace.kernels[`addErrors${variant}${extras.differing ? 'Counted' : 'Uncounted'}`];
  const totals = workspace.storeBlock(ChannelTotals, NO_TOTALS);
  const windows = extras.ssim ? windowsOf(workspace, channel, totals) : undefined;
  const [a, b] = [first.line, second.line];
  return {
    addBand(y) {
      const top = y >> shiftY;
      if (top % BAND_ROWS !== 0 || top >= height) return;
      const rows = Math.min(BAND_ROWS, height - top);
      first.load(top, rows);
      second.load(top, rows);
      addErrors(totals, a.address(top), a.stride, b.address(top), b.stride, width, rows);
      windows?.addRows(a, b, top, top + rows);
    },
    sums() {
      const [, offsets] = ChannelTotals;
      const view = new DataView(workspace.bytes.buffer, totals);
      const total = (key: keyof ChannelTotals): number => view.getFloat64(offsets[key], true);
      const samples = width * height;
      return {
        name,
        samples,
        squares: total('squares') / maximum ** 2,
        differing: total('differing'),
        similarity: windows ? (total('scores') / windows.count) * samples : Number.NaN,
        maxDifference: total('maxDifference'),
      };
    },
  };
}

/** For frames whose colours have the same sizes and depths. */
export function measure(a: Operand, b: Operand, extras: Extras): ChannelSums[] {
  const { height, sitings } = a.picture;
  return withRows([a, b], (workspace, sides) => {
    const meters = sharedChannels(a, b).map((channel) => {
      const rows = sides.map((side) => side[channel.index]);
      return meterOf(workspace, channel, rows, extras);
    });
    // All channels go down together, as they may come from the same rows.
    for (let y = 0; y < height + sitings[1].lead; y += BAND_ROWS)
      for (const meter of meters) meter.addBand(y);
    return meters.map((meter) => meter.sums());
  });
}
