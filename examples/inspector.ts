// One pixel's way through the data sheet's two converters.

import {
  type PartialProducts,
  ports,
  rgb2ycrcb,
  tables,
  ycrcb2rgb,
} from '../src/entries/datasheet/index.js';
import type { Frame } from '../src/index.js';
import { field } from './controls.js';
import { byId, fillTable } from './dom.js';

type SamplesByChannel = Record<string, ArrayLike<number>>;

const LOUPE_RADIUS = 5;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

let picture: Frame | undefined;

function titleCase(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}

function rowsOf(
  converter: keyof typeof tables,
  inputs: SamplesByChannel,
  words: SamplesByChannel,
  results: SamplesByChannel,
): string[][] {
  const products: Record<string, PartialProducts<string>> = tables[converter] as never;
  const outputs = Object.entries(ports[converter].outputs);
  const row = (
    heading: string,
    cell: (output: string, fractionBits: number) => unknown,
  ): string[] => [
    heading,
    ...outputs.map(([output, { fractionBits }]) => String(cell(output, fractionBits))),
  ];
  const isForward = converter === 'rgb2ycrcb';
  return [
    row(isForward ? 'RGB to YCbCr' : 'And back', titleCase),
    ...Object.keys(inputs).map((input) => {
      const value = inputs[input][0];
      return row(
        `${titleCase(input)} table at ${value}`,
        (output) => products[output][input][value],
      );
    }),
    row('Constant', (output) => products[output].constant),
    row('Full word', (output) => words[output][0]),
    row('Its value', (output, fractionBits) => (words[output][0] / 2 ** fractionBits).toFixed(3)),
    row(isForward ? 'Rounded' : 'Round and clip', (output) => results[output][0]),
  ];
}

function showArithmetic([r, g, b]: Uint8Array): void {
  const rgb = { r: [r], g: [g], b: [b] };
  const ycbcr = rgb2ycrcb(rgb, { round: true });
  const back = ycrcb2rgb(ycbcr, { round: true, saturate: true });
  fillTable(byId('forward'), rowsOf('rgb2ycrcb', rgb, { ...rgb2ycrcb(rgb) }, { ...ycbcr }));
  fillTable(
    byId('inverse'),
    rowsOf('ycrcb2rgb', { ...ycbcr }, { ...ycrcb2rgb(ycbcr) }, { ...back }),
  );
}

/** Writes a coordinate into its field, brought within the picture. */
function place(axis: 'x' | 'y', wanted: number, size: number): number {
  const at = Math.max(0, Math.min(size - 1, Math.floor(wanted)));
  Object.assign(field(`pixel-${axis}`), { value: at, max: size - 1 });
  byId('views').style.setProperty(`--pointer-${axis}`, `${(100 * (at + 0.5)) / size}%`);
  return at;
}

function pointAt(wantedX: number, wantedY: number): void {
  if (!picture) return;
  const [x, y] = [place('x', wantedX, picture.width), place('y', wantedY, picture.height)];
  const offset = 4 * (y * picture.width + x);
  showArithmetic(picture.data.subarray(offset, offset + 3));
  const loupe = byId<HTMLCanvasElement>('loupe').getContext('2d');
  loupe?.reset();
  loupe?.drawImage(byId<HTMLCanvasElement>('original'), LOUPE_RADIUS - x, LOUPE_RADIUS - y);
}

function moveBy(stepX: number, stepY: number): void {
  pointAt(Number(field('pixel-x').value) + stepX, Number(field('pixel-y').value) + stepY);
}

/** Takes the tight RGBA picture to inspect. The pointer stays, unless the size is new. */
export function inspect(next: Frame): void {
  const keepsSize = picture?.width === next.width && picture.height === next.height;
  picture = next;
  if (keepsSize) moveBy(0, 0);
  else pointAt(next.width * 0.45, next.height * 0.55);
}

export function watchPointer(): void {
  const follow = ({ target, offsetX, offsetY }: PointerEvent): void => {
    if (!picture || !(target instanceof HTMLCanvasElement)) return;
    pointAt(
      (offsetX / target.clientWidth) * picture.width,
      (offsetY / target.clientHeight) * picture.height,
    );
  };
  byId('views').addEventListener('pointermove', follow);
  byId('views').addEventListener('pointerdown', follow);
  byId('position').addEventListener('change', () => moveBy(0, 0));
  byId('views').addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const step = event.shiftKey ? 10 : 1;
    moveBy(arrow[0] * step, arrow[1] * step);
  });
}
