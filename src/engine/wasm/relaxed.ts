// The kernels ship once, with relaxed instructions. An engine that lacks those gets strict ones instead.

/** Each instruction's name, its code as hex, and as many bytes that do the same strictly. */
export const RELAXED_INSTRUCTIONS = [
  ['i16x8.relaxed_q15mulr_s', 'fd9102', 'fd8201'],
  // The strict swizzle is a byte shorter, so a nop follows it.
  ['i8x16.relaxed_swizzle', 'fd8002', 'fd0e01'],
] as const;

/** A module with one function, of two vectors, that holds a relaxed instruction. */
export const RELAXED_PROBE = '0061736d0100000001070160027b7b017b030201000a0b01090020002001fd91020b';

/** The build checks that those codes stand nowhere else in a module. */
export function withStrictInstructions(hex: string): string {
  return RELAXED_INSTRUCTIONS.reduce(
    (text, [, relaxed, strict]) => text.replaceAll(relaxed, strict),
    hex,
  );
}
