export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Always as text: much of what the page shows comes from a user's file. */
export function setText(id: string, text: string): void {
  byId(id).textContent = text;
}

export function grouped(count: number): string {
  return count.toLocaleString('en');
}

export function canvasWith(
  image: ImageData,
  canvas = document.createElement('canvas'),
): HTMLCanvasElement {
  [canvas.width, canvas.height] = [image.width, image.height];
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

export function paint(id: string, image: ImageData): void {
  const canvas = canvasWith(image, byId(id));
  canvas.classList.toggle('enlarged', 2 * image.width < canvas.clientWidth);
}

/** The first row and the first column are headings. */
export function fillTable(table: HTMLTableElement, [headings, ...rows]: string[][]): void {
  const cell = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  table.replaceChildren();
  table
    .createTHead()
    .insertRow()
    .append(...headings.map((text) => cell('th', text)));
  const body = table.createTBody();
  for (const [heading, ...values] of rows) {
    body.insertRow().append(cell('th', heading), ...values.map((text) => cell('td', text)));
  }
}
