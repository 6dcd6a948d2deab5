// What a tensor should hold, by the definitions. Shares nothing with src/.

export const IMAGENET = { mean: [0.485, 0.456, 0.406], std: [0.229, 0.224, 0.225] };
export const ARRAYS = {
  float32: Float32Array,
  float16: Uint16Array,
  uint8: Uint8Array,
  int8: Int8Array,
};
export const TYPES = ['float32', 'float16', 'uint8', 'int8'] as const;
export const LAYOUTS = ['NCHW', 'NHWC'] as const;
export const CHANNELS = ['RGB', 'BGR', 'gray'] as const;

/** IEEE 754's binary16, with the top exponent taken as an ordinary one. */
export function halfValue(bits) {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
  return bits & 0x8000 ? -size : size;
}

/** Searches the halves, which lie in order, for the nearest. A tie goes to the even one. */
export function nearestHalf(value) {
  const size = Math.abs(value);
  let [low, high] = [0, 0x7c00];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (halfValue(middle) <= size) low = middle;
    else high = middle;
  }
  const tie = (halfValue(low) + halfValue(high)) / 2;
  return (size < tie || (size === tie && low % 2 === 0) ? low : high) + (value < 0 ? 0x8000 : 0);
}

/** The values for codes that are interleaved in the tensor's order. */
export function valuesOf(codes, options) {
  const {
    type = 'float32',
    layout = 'NCHW',
    channels,
    scale = 1 / 255,
    mean = 0,
    std = 1,
  } = options;
  const count = channels === 'gray' ? 1 : 3;
  const values = new ARRAYS[type](codes.length);
  codes.forEach((code, at) => {
    const channel = at % count;
    const own = (term) => term[channel] ?? term;
    const real = (code * own(scale) - own(mean)) / own(std);
    const place = layout === 'NHWC' ? at : (channel * codes.length + at - channel) / count;
    values[place] =
      type === 'float16'
        ? nearestHalf(real)
        : { float32: real, uint8: code, int8: code - 128 }[type];
  });
  return values;
}

export const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
