// PSNR and SSIM of one plane, straight from their definitions.

/** Where windows start along a side: at every fourth sample, or once on a side shorter than 8. */
function starts(length: number): number[] {
  return Array.from({ length: Math.max(Math.floor(length / 4) - 1, 1) }, (_, index) => 4 * index);
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number => sum(values) / values.length;

/** x264's form, which ffmpeg took over: sample variances, and a first constant over the area. */
function windowSsim(a: number[], b: number[], maximum: number): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  const moment = (x: number[], ofX: number, y: number[], ofY: number): number =>
    sum(x.map((value, at) => (value - ofX) * (y[at] - ofY))) / Math.max(a.length - 1, 1);
  const [c1, c2] = [(0.01 * maximum) ** 2 / a.length, (0.03 * maximum) ** 2];
  const variances = moment(a, meanA, a, meanA) + moment(b, meanB, b, meanB);
  const structure = (2 * moment(a, meanA, b, meanB) + c2) / (variances + c2);
  return ((2 * meanA * meanB + c1) / (meanA ** 2 + meanB ** 2 + c1)) * structure;
}

/** The planes are arrays of rows. */
export function planeFigures(a: number[][], b: number[][], maximum: number) {
  const errors = a.flatMap((row, y) => row.map((value, x) => Math.abs(value - b[y][x])));
  const scores = starts(a.length).flatMap((y) =>
    starts(a[0].length).map((x) => {
      const [first, second] = [a, b].map((plane) =>
        plane.slice(y, y + 8).flatMap((row) => row.slice(x, x + 8)),
      );
      return windowSsim(first, second, maximum);
    }),
  );
  return {
    psnr: 10 * Math.log10(maximum ** 2 / mean(errors.map((error) => error ** 2))),
    ssim: mean(scores),
    maxDifference: errors.reduce((most, error) => Math.max(most, error)),
  };
}
