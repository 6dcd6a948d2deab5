/** The value of white in the kernels' floats, whatever the depth. */
export const SHARP_WHITE = 255;

/** Bytes before a run's first float, where the edge pixel is repeated. */
export const RUN_MARGIN = 16;

/** How many pixels on each side of a block have a say in its samples. */
export const SHARP_REACH = 4;

/** The scratch memory of `fitLuma`, which is small enough to stay in the nearest cache. */
export const STEP_BYTES = 4096;
