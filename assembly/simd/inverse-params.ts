// What the kernels from YCbCr to RGB are told. The three colour bytes are "slots" in memory order,
// so channel order is only a matter of weights.

/** How pixels are stored. Those by swizzles give the same bytes, for engines whose zips are slow. */
export enum StoreVariant {
  Opaque,
  OpaqueBySwizzles,
  AlphaLast,
  AlphaLastBySwizzles,
  AlphaFirst,
  NoAlpha,
  Rgb565,
  /** Not pixels, but a row of each colour's sums, one after the other. */
  Sums,
  Rgb565Sums,
}

@unmanaged
export class InverseParams {
  /** Stray high bits of a deep sample are clamped to this. */
  wordMaximum: v128;
  /** Factors that move deep luma to 15 bits and chroma to 14, or a macropixel's byte to a word's top. */
  lumaLift: v128;
  chromaLift: v128;
  /** The factor that moves a deep sample to 16 bits. */
  wordLift: v128;
  /** Where blended chroma is centred, 0; where it is co-sited, the bytes of a pair. */
  siting: usize;
}

/** Three follow the parameters: luma's weight, and (Cb, Cr) weights for each limb, and offsets. */
@unmanaged
export class InverseSlot {
  lumaWhole: v128;
  lumaFraction: v128;
  lumaOffset: v128;
  weights: v128;
  offset: v128;
  middleWeights: v128;
  lowWeights: v128;
  lowOffset: v128;
}

// A variant is a set of these flags.
/** Two rows share their chroma. */
export const TWO_ROWS = 1;
/** Two neighbours share their chroma. */
export const HALVED = 2;
/** Terms count 73rds of a code, not 64ths, and weights have several limbs. */
export const EXACT = 4;
/** Chroma's terms are taken of 14-bit (Cb, Cr) pairs. Unless halved, that is how they come. */
export const PAIRS = 8;
/** Luma comes as 16-bit words, and so do planes of chroma. */
export const DEEP = 16;
/** Luma and chroma take turns in one row, as in YUYV. */
export const MACROPIXELS = 32;
/** Chroma comes from `blendChroma`, and is yet to be doubled across. */
export const BLENDED = 64;
/** The second of two rows is skipped if its address is 0. */
export const MAY_LACK_ROW = 128;
/** Deep samples are the top 10 bits of their words. */
export const HIGH = 256;
