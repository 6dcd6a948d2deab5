// The one kernel that packs, unpacks and reorders. Each output vector is picked from up to four
// input vectors ("taps") by byte masks. src/engine/stages/weave.ts writes its parameters.

const MASKS = 0;
const FILL = 64;
const KEEP = 80;
const LIMIT = 96;
const SCALE = 112;
const SOURCE_STEPS = 128;
const TARGET_STEP = 144;
const TAPS = 148;
const ADJUSTS = 152;
const SHIFT = 156;
const TAIL = 160;

function pick(source: usize, mask: v128): v128 {
  return i8x16.swizzle(v128.load(source), mask);
}

function shuffle(
  params: usize,
  target: usize,
  bytes: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  taps: i32,
  adjusts: bool,
): void {
  const firstMask = v128.load(params, MASKS);
  const secondMask = v128.load(params, MASKS + 16);
  const thirdMask = v128.load(params, MASKS + 32);
  const fourthMask = v128.load(params, MASKS + 48);
  const firstStep = load<usize>(params, SOURCE_STEPS);
  const secondStep = load<usize>(params, SOURCE_STEPS + 4);
  const thirdStep = load<usize>(params, SOURCE_STEPS + 8);
  const fourthStep = load<usize>(params, SOURCE_STEPS + 12);
  const targetStep = load<usize>(params, TARGET_STEP);
  const fill = v128.load(params, FILL);
  const keep = v128.load(params, KEEP);
  const limit = v128.load(params, LIMIT);
  const scale = v128.load(params, SCALE);
  const shift = load<i32>(params, SHIFT);

  // The last bytes run through the same loop into a buffer, so no store passes the row's end.
  const end = target + bytes;
  let last = end - 16;
  let tail: usize = 0;
  while (true) {
    while (target <= last) {
      let picked = pick(first, firstMask);
      if (taps > 1) picked = v128.or(picked, pick(second, secondMask));
      if (taps > 2) picked = v128.or(picked, pick(third, thirdMask));
      if (taps > 3) picked = v128.or(picked, pick(fourth, fourthMask));
      if (adjusts) {
        picked = i16x8.mul(i16x8.min_u(v128.and(i16x8.shr_u(picked, shift), keep), limit), scale);
      }
      v128.store(target, v128.or(picked, fill));
      target += targetStep;
      first += firstStep;
      second += secondStep;
      third += thirdStep;
      fourth += fourthStep;
    }
    if (tail || target === end) break;
    tail = target;
    target = params + TAIL;
    last = target + (end - tail) - 1;
  }
  if (tail) {
    for (let at = tail; at < end; at++) store<u8>(at, load<u8>(params + at - tail, TAIL));
  }
}

/** Writes exactly `bytes` bytes, at an address of 16 or more. */
export function shuffleRow(
  params: usize,
  target: usize,
  bytes: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
): void {
  const taps = load<i32>(params, TAPS);
  if (load<i32>(params, ADJUSTS)) {
    if (taps === 1) shuffle(params, target, bytes, a, b, c, d, 1, true);
    else if (taps === 2) shuffle(params, target, bytes, a, b, c, d, 2, true);
    else shuffle(params, target, bytes, a, b, c, d, 4, true);
  } else if (taps === 1) shuffle(params, target, bytes, a, b, c, d, 1, false);
  else if (taps === 2) shuffle(params, target, bytes, a, b, c, d, 2, false);
  else if (taps === 3) shuffle(params, target, bytes, a, b, c, d, 3, false);
  else shuffle(params, target, bytes, a, b, c, d, 4, false);
}
