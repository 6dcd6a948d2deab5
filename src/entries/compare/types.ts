export interface CompareOptions {
  /** `false` skips SSIM, which takes most of the time. Default: `true`. */
  ssim?: boolean;
}

export interface Figures<Ssim = number> {
  /** In dB. Equal samples have `Infinity`. */
  psnr: number;
  /** Equal samples have 1. It is undefined with `ssim: false`. */
  ssim: Ssim;
  /** In codes. */
  maxDifference: number;
}

export interface ChannelComparison<Ssim = number> extends Figures<Ssim> {
  name: 'Y' | 'U' | 'V' | 'R' | 'G' | 'B' | 'A';
}

/** Channels count by their number of samples. As in ffmpeg, alpha counts in `psnr` but not in `ssim`. */
export interface Comparison<Ssim = number> extends Figures<Ssim> {
  channels: ChannelComparison<Ssim>[];
}
