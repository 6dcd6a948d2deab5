// Chroma filters over scratch rows of 32-bit sums, which have room before and after them.
// Nothing is divided: the matrix takes the weights' total into account.

function weigh(samples: v128, weight: v128): v128 {
  return i32x4.mul(samples, weight);
}

function repeatEdges(row: usize, count: usize): void {
  store<i32>(row - 4, load<i32>(row));
  store<i32>(row + count * 4, load<i32>(row + count * 4 - 4));
}

/** The weighted sum of two rows, or of three unless `thirdWeight` is 0. */
export function blendRows(
  target: usize,
  count: usize,
  first: usize,
  firstWeight: i32,
  second: usize,
  secondWeight: i32,
  third: usize,
  thirdWeight: i32,
): void {
  const firstWeights = i32x4.splat(firstWeight);
  const secondWeights = i32x4.splat(secondWeight);
  const thirdWeights = i32x4.splat(thirdWeight);
  for (let at: usize = 0; at < count * 4; at += 16) {
    let sum = i32x4.add(
      weigh(v128.load(first + at), firstWeights),
      weigh(v128.load(second + at), secondWeights),
    );
    if (thirdWeight) sum = i32x4.add(sum, weigh(v128.load(third + at), thirdWeights));
    v128.store(target + at, sum);
  }
}

function storeInterleaved(target: usize, even: v128, odd: v128): void {
  v128.store(target, v128.shuffle<i32>(even, odd, 0, 4, 1, 5));
  v128.store(target, v128.shuffle<i32>(even, odd, 2, 6, 3, 7), 16);
}

/** Two outputs for each of `count` inputs. Bilinear outputs are sums of weight 4. */
export function doubleRow(
  target: usize,
  source: usize,
  count: usize,
  bilinear: bool,
  cosited: bool,
): void {
  const end = source + count * 4;
  if (!bilinear) {
    for (; source < end; source += 16, target += 32) {
      storeInterleaved(target, v128.load(source), v128.load(source));
    }
    return;
  }
  repeatEdges(source, count);
  for (; source < end; source += 16, target += 32) {
    const own = v128.load(source);
    const next = v128.load(source, 4);
    const twice = i32x4.add(own, own);
    if (cosited) {
      storeInterleaved(target, i32x4.shl(own, 2), i32x4.add(twice, i32x4.add(next, next)));
    } else {
      const thrice = i32x4.add(twice, own);
      storeInterleaved(target, i32x4.add(thrice, v128.load(source - 4)), i32x4.add(thrice, next));
    }
  }
}

function everyOther(source: usize): v128 {
  return v128.shuffle<i32>(v128.load(source), v128.load(source, 16), 0, 2, 4, 6);
}

/** One output for each two of `count` inputs: [1 1] when centred, [1 2 1] when co-sited. */
export function halveRow(target: usize, source: usize, count: usize, cosited: bool): void {
  repeatEdges(source, count);
  for (const end = source + count * 4; source < end; source += 32, target += 16) {
    const even = everyOther(source);
    let sum = i32x4.add(even, everyOther(source + 4));
    if (cosited) sum = i32x4.add(sum, i32x4.add(even, everyOther(source - 4)));
    v128.store(target, sum);
  }
}
