// The large picture, with its zoom and frame slider.

import { resolveSource } from '../src/engine/request/source.js';
import { toImageData } from '../src/entries/web/index.js';
import type { Frame, FrameShape } from '../src/index.js';
import { field, MATRIX_LABELS } from './controls.js';
import { byId, paint, setText } from './dom.js';
import type { Picture } from './sources/picture.js';

let image: ImageData | undefined;

function describe(frame: FrameShape): string {
  const { format, width, height, colorSpace } = resolveSource(frame);
  const size = `${width}×${height} ${format.name}`;
  if (format.isRgb) return size;
  const matrix = MATRIX_LABELS[String(colorSpace.matrix)] ?? colorSpace.matrix;
  return `${size}, ${matrix}, ${colorSpace.fullRange ? 'full' : 'limited'} range`;
}

export function showPicture(name: string, picture: Picture, original: Frame): void {
  const { index, count } = picture.position ?? { index: 0, count: 1 };
  image = toImageData(original);
  setText('title', count > 1 ? `${name}, frame ${index} (0 to ${count - 1})` : name);
  setText('reading', describe(picture.frame));
  setText('note', picture.note ?? '');
  byId('frames').hidden = count === 1;
}

export function clearPicture(name: string): void {
  image = undefined;
  setText('title', name);
  for (const id of ['reading', 'note']) setText(id, '');
}

/** Draws the chosen view at the chosen zoom. A chroma plane is stretched to the picture's size. */
export function drawLarge(): void {
  const canvas = byId<HTMLCanvasElement>('large');
  byId('picture').hidden = !image;
  if (!image) {
    canvas.width = 0;
    return;
  }
  const zoom = Number.parseInt(field('zoom').value, 10);
  canvas.style.setProperty('--aspect', String(image.width / image.height));
  canvas.style.width = zoom ? `${zoom * image.width}px` : '';
  canvas.classList.toggle('zoomed', zoom > 0);
  const shown = field('shown').value;
  const view = byId<HTMLCanvasElement>(shown);
  const pixels =
    shown !== 'picture' && view.width
      ? view.getContext('2d')?.getImageData(0, 0, view.width, view.height)
      : undefined;
  paint('large', pixels ?? image);
}

/** Zooms with a point in the middle: by default the one that is there. Each is 0 to 1. */
function zoomOn(point?: [number, number]): void {
  const [stage, canvas] = [byId('stage'), byId('large')];
  const [x, y] = point ?? [
    (stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth,
    (stage.scrollTop + stage.clientHeight / 2) / stage.scrollHeight,
  ];
  drawLarge();
  stage.scrollTo(
    x * canvas.clientWidth - stage.clientWidth / 2,
    y * canvas.clientHeight - stage.clientHeight / 2,
  );
}

function toggleZoom({ offsetX, offsetY }: MouseEvent): void {
  const { clientWidth, clientHeight } = byId('large');
  const fitted = clientWidth / (image?.width ?? clientWidth);
  const closer = [4, 8, 16].find((zoom) => zoom >= 2 * fitted);
  field('zoom').value = field('zoom').value === 'fit' && closer ? `${closer}×` : 'fit';
  zoomOn([offsetX / clientWidth, offsetY / clientHeight]);
}

export function watchViewer(onFrame: () => void): void {
  byId('shown').addEventListener('change', drawLarge);
  byId('zoom').addEventListener('change', () => zoomOn());
  byId('large').addEventListener('click', toggleZoom);
  byId('frame').addEventListener('change', onFrame);
  byId('slider').addEventListener('input', () => {
    field('frame').value = field('slider').value;
    onFrame();
  });
}
