// What the manual's pictures are drawn with.

export function svg(width: number, height: number, body: string): Buffer {
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`,
  );
}

/** A caption, centred on `x`. */
export function caption(text: string, x: number, y: number): string {
  return `<text x="${x}" y="${y}" text-anchor="middle" font-family="sans-serif" font-size="14">${text}</text>`;
}
