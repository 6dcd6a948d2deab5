// The rounded mean of each 2×2 block of elements, whose channels stay side by side.

/** The bytes of a sample, and then of an element. */
export enum ElementVariant {
  Bytes = 0x11,
  BytePairs = 0x12,
  ByteQuads = 0x14,
  Words = 0x22,
  WordPairs = 0x24,
}

/** With each sample beside that of the next element. */
function neighbours(samples: v128, element: ElementVariant): v128 {
  if (element === ElementVariant.BytePairs)
    return i8x16.swizzle(samples, i8x16(0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15));
  if (element === ElementVariant.ByteQuads)
    return i8x16.swizzle(samples, i8x16(0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
  if (element === ElementVariant.WordPairs)
    return i8x16.swizzle(samples, i8x16(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15));
  return samples;
}

function byteMeans(top: usize, bottom: usize, element: ElementVariant): v128 {
  const upper = i16x8.extadd_pairwise_i8x16_u(neighbours(v128.load(top), element));
  const lower = i16x8.extadd_pairwise_i8x16_u(neighbours(v128.load(bottom), element));
  return i16x8.shr_u(i16x8.add(i16x8.add(upper, lower), i16x8.splat(2)), 2);
}

/** Words have 14 bits at most, so two of them add up within a signed lane. */
function wordSums(top: usize, bottom: usize, limit: v128, element: ElementVariant): v128 {
  const sums = i16x8.add(i16x8.min_u(v128.load(top), limit), i16x8.min_u(v128.load(bottom), limit));
  return i32x4.dot_i16x8_s(neighbours(sums, element), i16x8.splat(1));
}

function means(top: usize, bottom: usize, limit: v128, element: ElementVariant): v128 {
  if (element < ElementVariant.Words)
    return i8x16.narrow_i16x8_u(
      byteMeans(top, bottom, element),
      byteMeans(top + 16, bottom + 16, element),
    );
  const sums = i16x8.narrow_i32x4_u(
    wordSums(top, bottom, limit, element),
    wordSums(top + 16, bottom + 16, limit, element),
  );
  return i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
}

/** Writes `bytes`, in blocks of 32. Words are first clamped to `maximum`. */
export function halve(
  element: ElementVariant,
  target: usize,
  bytes: usize,
  top: usize,
  bottom: usize,
  maximum: i32,
): void {
  const limit = i16x8.splat(<i16>maximum);
  for (const end = target + bytes; target < end; target += 32, top += 64, bottom += 64) {
    v128.store(target, means(top, bottom, limit, element));
    v128.store(target, means(top + 32, bottom + 32, limit, element), 16);
  }
}
