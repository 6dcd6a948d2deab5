// Single numbers as IEEE floats hold them.

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 === 1 ? rounded - 1 : rounded;
}

/** The bits of the nearest float16, straight from the double: going through a float would round twice. */
export function halfBits(value: number): number {
  const size = Math.abs(value);
  let exponent = -14;
  while (exponent < 16 && size >= 2 ** (exponent + 1)) exponent++;
  // A mantissa that rounds up to 2,048 carries into the exponent by itself.
  const bits = (exponent + 14) * 1024 + roundToEven(size / 2 ** (exponent - 10));
  return (value < 0 ? 0x8000 : 0) | Math.min(bits, 0x7c00);
}

/** The bits of the nearest float16 or float32. */
export function floatBits(value: number, bits: number): number {
  return bits === 16 ? halfBits(value) : new Int32Array(Float32Array.of(value).buffer)[0];
}
