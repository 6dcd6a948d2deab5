import { sourceOf } from '../geometry/job.js';
import type { Contender } from '../measure.js';
import { loadOpenCv, type Mat, OPENCV } from '../peers.js';
import { BAR_CODE, BAR_ROWS, PICTURE, twoTapError } from './job.js';

/** The usual letterbox. Every matrix is reused but the blob, which `blobFromImage` allocates. */
export async function openCvLetterbox(): Promise<Contender> {
  const cv = await loadOpenCv();
  const { size, toSize } = PICTURE;
  const input = new cv.Mat(size.height * 1.5, size.width, cv.CV_8UC1);
  input.data.set(sourceOf(PICTURE).data);
  const [whole, scaled, boxed] = [new cv.Mat(), new cv.Mat(), new cv.Mat()];
  const scaledSize = new cv.Size(toSize.width, toSize.height);
  const grey = [BAR_CODE, BAR_CODE, BAR_CODE, 0];
  let blob: Mat = new cv.Mat();
  return {
    name: OPENCV,
    run() {
      cv.cvtColor(input, whole, cv.COLOR_YUV2RGB_NV12);
      cv.resize(whole, scaled, scaledSize, 0, 0, cv.INTER_LINEAR);
      cv.copyMakeBorder(scaled, boxed, BAR_ROWS, BAR_ROWS, 0, 0, cv.BORDER_CONSTANT, grey);
      blob.delete();
      blob = cv.blobFromImage(boxed, 1 / 255);
    },
    check: () => twoTapError(blob.data32F),
  };
}
