// What `deepInverse` is told.

/** Dot products are signed, so the weights are for chroma less neutral, and for luma less 2^15. */
@unmanaged
export class DeepInverseParams {
  /** Luma's weight for the first word of each pair, and for the second, in each limb. */
  evenWeights: v128;
  lowEvenWeights: v128;
  oddWeights: v128;
  lowOddWeights: v128;
  offset: v128;
  lowOffset: v128;
  neutral: v128;
  /** Stray high bits are clamped to these. */
  lumaMaximum: v128;
  chromaMaximum: v128;
  /** The factor of all inputs, where the store `isLifted`. */
  lift: v128;
  maximum: v128;
  /** How words are stored, if it `adjusts` them. */
  factor: v128;
  order: v128;
  adjusts: i32;
  /** The fraction bits of a sum, or of its high word where the store `isLifted`. */
  shift: i32;
}

/** Three follow the parameters, in the order in which the colours are stored. */
@unmanaged
export class DeepInverseSlot {
  weights: v128;
  lowWeights: v128;
}
