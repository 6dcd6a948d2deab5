/**
 * A change of depth or range in 16-bit lanes: x·whole + round(x·fraction / 2^15), with x counted
 * from black. The caller has checked that this is exact for every input. Writes a scratch row of
 * bytes or of 16-bit words.
 */
export function rescaleSimd(
  target: usize,
  source: usize,
  count: usize,
  inputMaximum: i32,
  black: i32,
  whole: i32,
  fraction: i32,
  maximum: i32,
): void {
  const inputLimit = i16x8.splat(<i16>inputMaximum);
  const blacks = i16x8.splat(<i16>black);
  const wholes = i16x8.splat(<i16>whole);
  const fractions = i16x8.splat(<i16>fraction);
  const limit = i16x8.splat(<i16>maximum);
  for (let at: usize = 0; at < count; at += 8) {
    const samples = i16x8.sub_sat_u(i16x8.min_u(v128.load(source + at * 2), inputLimit), blacks);
    const codes = i16x8.add(i16x8.mul(samples, wholes), i16x8.q15mulr_sat_s(samples, fractions));
    if (maximum === 255) v128.store64_lane(target + at, i8x16.narrow_i16x8_u(codes, codes), 0);
    else v128.store(target + at * 2, i16x8.min_u(codes, limit));
  }
}
