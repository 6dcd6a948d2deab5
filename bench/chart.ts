import { COPY } from './peers.js';
import { MEGAPIXELS, type Table } from './report.js';
import { OVER_128, OVER_NATIVE } from './suites/native.js';

const WIDTH = 720;
const LABEL_WIDTH = 170;
const BAR_WIDTH = 360;
const RATIO_WIDTH = 480;
const ROW_HEIGHT = 22;
const [BLUE, PALE_BLUE, GREY] = ['#1c6dd0', '#9cc3f0', '#9aa1ab'];
const SMALL_ON_WHITE = 'font-size="11" stroke="#fff" stroke-width="2" paint-order="stroke"';

/** Part of the chart, drawn from y = 0. */
interface Panel {
  height: number;
  parts: string[];
}

function text(x: number, y: number, content: unknown, attributes = ''): string {
  const escaped = String(content).replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}

function label(y: number, content: unknown, attributes = ''): string {
  return text(LABEL_WIDTH - 8, y, content, `text-anchor="end" ${attributes}`.trim());
}

function bar(y: number, length: number, height: number, color: string, x = LABEL_WIDTH): string {
  return `<rect x="${x}" y="${y}" width="${length}" height="${height}" fill="${color}"/>`;
}

/** Our speed over libyuv's in both of its modes, with a line where they are equal. */
function ratioPanel({ title, rows }: Table): Panel {
  const series = [
    { column: OVER_128, color: BLUE, legend: 'libyuv held to 128-bit vectors' },
    { column: OVER_NATIVE, color: PALE_BLUE, legend: 'libyuv with its widest vectors' },
  ];
  const most = Math.max(
    1,
    ...rows.flatMap((row) => series.map(({ column }) => Number(row[column]))),
  );
  const lengthOf = (ratio: number): number => Math.round((RATIO_WIDTH * ratio) / most);
  const [top, step] = [3.5 * ROW_HEIGHT, 28];
  const height = top + rows.length * step;
  const parity = LABEL_WIDTH + lengthOf(1);
  const parts = [
    text(12, ROW_HEIGHT, `${title}: our speed over libyuv's`, 'font-weight="bold"'),
    ...series.flatMap(({ color, legend }, index) => [
      bar(2 * ROW_HEIGHT - 10, 11, 11, color, LABEL_WIDTH + 240 * index),
      text(LABEL_WIDTH + 240 * index + 16, 2 * ROW_HEIGHT, legend),
    ]),
    bar(top - 4, 1, height - top + 4, GREY, parity),
    text(parity, top - 9, 'as fast as libyuv', 'text-anchor="middle" font-size="11"'),
  ];
  rows.forEach((row, index) => {
    const y = top + index * step;
    parts.push(label(y + 16, row.pair, row.ms ? '' : 'font-weight="bold"'));
    series.forEach(({ column, color }, place) => {
      const ratio = Number(row[column]);
      const [barY, length] = [y + 11 * place, lengthOf(ratio)];
      parts.push(
        bar(barY, length, 11, color),
        text(LABEL_WIDTH + length + 5, barY + 10, `${ratio.toFixed(2)}×`, SMALL_ON_WHITE),
      );
    });
  });
  return { height, parts };
}

function throughputPanel({ title, rows }: Table, most: number): Panel {
  const parts = [
    text(12, ROW_HEIGHT, `${title}: megapixels a second, and wrong samples`, 'font-weight="bold"'),
  ];
  rows
    .toSorted((a, b) => Number(b[MEGAPIXELS]) - Number(a[MEGAPIXELS]))
    .forEach((row, index) => {
      const y = (index + 2) * ROW_HEIGHT;
      const speed = Number(row[MEGAPIXELS]);
      const length = Math.round((BAR_WIDTH * speed) / most);
      const isOurs = /zero copy|convert/.test(String(row.what));
      const note = `${Math.round(speed).toLocaleString('en-US')} · ${Number(Number(row['wrong %']).toPrecision(2))}% wrong`;
      parts.push(
        label(y, row.what),
        bar(y - 13, length, 16, isOurs ? BLUE : GREY),
        text(LABEL_WIDTH + length + 6, y, note),
      );
    });
  return { height: (rows.length + 1.5) * ROW_HEIGHT, parts };
}

/** The native suite's pairs and the peers suite's tables, as bar charts in one SVG. */
export function chartOf(native: Table | undefined, peers: Table[]): string {
  const tables = peers.map(({ title, rows }) => ({
    title,
    rows: rows.filter(({ what }) => what !== COPY),
  }));
  const most = Math.max(
    ...tables.flatMap(({ rows }) => rows.map((row) => Number(row[MEGAPIXELS]))),
  );
  const panels = [
    ...(native ? [ratioPanel(native)] : []),
    ...tables.map((table) => throughputPanel(table, most)),
  ];
  let y = 4;
  const groups = panels.flatMap(({ height, parts }) => {
    const group = [`<g transform="translate(0 ${y})">`, ...parts, '</g>'];
    y += height;
    return group;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 4}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<title>The speed of lumachroma (blue) beside its peers</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...groups,
    '</svg>\n',
  ].join('\n');
}
