// Curves by table. Light spans many octaves, so its tables are indexed by a float's own top bits.

/** Tables of light start at 2^-28 if rough and at 2^-48 if fine, and end at 2^7. Fine ones are interpolated. */
export const LIGHT_OCTAVES_ABOVE: i32 = 7;
export const ROUGH_OCTAVES_BELOW: i32 = 28;
export const ROUGH_OCTAVE_BITS: i32 = 9;
export const FINE_OCTAVES_BELOW: i32 = 48;
export const FINE_OCTAVE_BITS: i32 = 7;
/** Tables of a signal from 0 to 1 have this many steps. */
export const SIGNAL_STEPS: i32 = 16383;
/** The floats of one channel that are in work at a time. */
export const RUN_BYTES: i32 = 1024;
