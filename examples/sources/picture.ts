import { fromImageData } from '../../src/entries/web/index.js';
import type { Y4mWriteOptions } from '../../src/entries/y4m/index.js';
import { convert, createFrame, type Frame, type FrameShape, type Source } from '../../src/index.js';
import { colorBars, zonePlate } from '../../src/tools/cli/commands/test-patterns.js';
import type { Padding } from '../../src/tools/raw/layout.js';

export interface Picture {
  frame: Source;
  /** Whether it is an image's, whose alpha is real and is flattened onto white. */
  isImage?: boolean;
  /** Whether its transfer and primaries must be converted for a screen. */
  mapsColors?: boolean;
  /** Which frame of a clip this is. */
  position?: { index: number; count: number };
  /** What the user should know about it. */
  note?: string;
  /** Whether its length or its bytes don't fit such frames, or its name states no format. */
  isDoubtful?: boolean;
}

/** Where pictures come from. */
export interface PictureSource {
  name: string;
  /** For a clip, what it tells of its frames. The user states the rest. */
  shape?: Partial<Omit<FrameShape, 'stride'>> & Padding;
  /** A file with no header, whose layout can be guessed. */
  dump?: File;
  /** What a saved Y4M file should repeat, such as the frame rate. */
  metadata?: Y4mWriteOptions;
  read(): Picture | Promise<Picture>;
  close?(): void;
}

/** Colour bars above the middle of a zone plate, whose outer rings no screen could show. */
export function testPattern(): PictureSource {
  const bars = colorBars(640, 100);
  const visibleRect = { x: 2240, y: 0, width: 640, height: 260 };
  const rings = convert({ ...zonePlate(5120, 260), visibleRect }, 'RGBA');
  const frame = createFrame('RGBA', 640, 360);
  frame.data.set(bars.data);
  frame.data.set(rings.data, bars.data.length);
  return { name: 'Test pattern', read: () => ({ frame }) };
}

/** Coloured text on a translucent plate. */
export function sampleLogo(): Frame {
  const canvas = new OffscreenCanvas(200, 56);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = '#fffc';
  context.roundRect(0, 0, 200, 56, 14);
  context.fill();
  context.font = 'bold 26px system-ui';
  context.textAlign = 'center';
  context.fillStyle = '#d0103a';
  context.fillText('lumachroma', 100, 37, 180);
  return fromImageData(context.getImageData(0, 0, 200, 56));
}

/** The pixels of anything that a canvas can draw. */
export function rasterize(image: CanvasImageSource, width: number, height: number): Frame {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, 0, 0, width, height);
  return fromImageData(context.getImageData(0, 0, width, height));
}
