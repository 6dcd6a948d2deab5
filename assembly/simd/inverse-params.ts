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
  /** Factors that move luma to 15 bits, and deep chroma to 14, or to 16 where it is at full size. */
  lumaLift: v128;
  chromaLift: v128;
  /** A swizzle that takes the first colour's chroma out of four pairs of words, and then the third's. */
  picks: v128;
  /** Whether bytes of full-size chroma lie in pairs. */
  isPaired: i32;
  /** Where blended chroma is centred, 0; where it is co-sited, the bytes of a pair. */
  siting: usize;
}

/**
 * Three follow the parameters: luma's weight, and (Cb, Cr) weights for each limb, and offsets.
 * Where each term is rounded on its own, `weights` is one weight, and green's second is `middleWeights`.
 */
@unmanaged
export class InverseSlot {
  lumaWeight: v128;
  lumaOffset: v128;
  weights: v128;
  offset: v128;
  middleWeights: v128;
  lowWeights: v128;
  lowOffset: v128;
}

// A variant is a set of these flags.
/** Two rows share their chroma. The second is skipped if its address is 0. */
export const TWO_ROWS = 1;
/** Two neighbours share their chroma. */
export const HALVED = 2;
/** Terms count 73rds of a code, not 64ths, and weights have several limbs. */
export const EXACT = 4;
/** Chroma's sums hold the offset. Its pairs are not centred, and have 14 bits, or 9 if they are halved bytes. */
export const PAIRS = 8;
/** Luma comes as 16-bit words, and so do planes of chroma. */
export const DEEP = 16;
/** Luma and chroma take turns in one row, as in YUYV. */
export const MACROPIXELS = 32;
/** Chroma comes from `blendChroma`, and is yet to be doubled across. */
export const BLENDED = 64;
/** Deep samples are the top 10 bits of their words. */
export const HIGH = 128;
/** Luma is the second byte of each word of a macropixel, as in UYVY. */
export const LUMA_LAST = 256;
