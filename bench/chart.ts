import { COPY } from './peers.js';
import { MEGAPIXELS, type Table } from './report.js';

const WIDTH = 720;
const LABEL_WIDTH = 170;
const BAR_WIDTH = 360;
const ROW_HEIGHT = 22;

function escaped(text: string): string {
  return text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** The peers suite's tables as a bar chart in SVG. */
export function chartOf(tables: Table[]): string {
  const panels = tables.map(({ title, rows }) => ({
    title,
    rows: rows.filter(({ what }) => what !== COPY),
  }));
  const most = Math.max(
    ...panels.flatMap(({ rows }) => rows.map((row) => Number(row[MEGAPIXELS]))),
  );
  const parts: string[] = [];
  let y = 4;
  for (const { title, rows } of panels) {
    y += ROW_HEIGHT;
    parts.push(
      `<text x="12" y="${y}" font-weight="bold">${escaped(title)}: megapixels a second, and wrong samples</text>`,
    );
    for (const row of rows.toSorted((a, b) => Number(b[MEGAPIXELS]) - Number(a[MEGAPIXELS]))) {
      y += ROW_HEIGHT;
      const speed = Number(row[MEGAPIXELS]);
      const length = Math.round((BAR_WIDTH * speed) / most);
      const isOurs = /zero copy|convert/.test(String(row.what));
      const note = `${Math.round(speed).toLocaleString('en-US')} · ${Number(Number(row['wrong %']).toPrecision(2))}% wrong`;
      parts.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${escaped(String(row.what))}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y - 13}" width="${length}" height="16" fill="${isOurs ? '#1c6dd0' : '#9aa1ab'}"/>`,
        `<text x="${LABEL_WIDTH + length + 6}" y="${y}">${note}</text>`,
      );
    }
    y += ROW_HEIGHT / 2;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 4}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<title>Throughput of lumachroma (blue) and its peers (grey)</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
