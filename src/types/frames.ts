import type { PixelFormat } from '../format/formats.js';

/** Bytes in any container. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** Bytes in a buffer that the package made. It is not shared, so a `Blob` or `Response` takes it with no cast. */
export type OwnBytes = ReturnType<Uint8Array['slice']>; // Spelt so for every version of TypeScript.

/** A matrix by its WebCodecs or ffmpeg name. */
export type MatrixName =
  | 'smpte170m'
  | 'bt470bg'
  | 'bt709'
  | 'bt2020-ncl'
  | 'smpte240m'
  | 'fcc'
  | 'ycgco'
  | 'chroma-derived-nc';

/** Other names that ffmpeg has for those. */
type MatrixAlias = 'gbr' | 'bt601' | 'bt2020' | 'bt2020nc' | 'bt2020_ncl' | 'ycocg';

/** How WebCodecs and ffprobe say that a label is missing. */
type Unstated = 'unknown' | 'unspecified' | null;

/** A matrix by the weights of red and blue in luma. */
export interface CustomMatrix {
  kr: number;
  kb: number;
}

/** Where a subsampled chroma sample lies among the pixels that share it. */
export type ChromaLocation = 'center' | 'left' | 'topleft';

/** Whether colours have been multiplied by alpha, as a canvas, Cairo and Skia keep them. */
export type AlphaMode = 'straight' | 'premultiplied';

/** The colour space of a result. Without an `intent`, `primaries` and `transfer` are only labels. */
export interface ColorSpace {
  matrix: MatrixName | CustomMatrix | 'rgb';
  fullRange: boolean;
  primaries?: string;
  transfer?: string;
}

/** A colour space as you state it: by WebCodecs' or ffmpeg's names, or ITU-T H.273's numbers, of which 2 is unstated. */
export interface ColorSpaceInit {
  /** Default: `'smpte170m'` (BT.601) for YCbCr, `'rgb'` for RGB. */
  matrix?: ColorSpace['matrix'] | MatrixAlias | number | Unstated;
  /** Default: `false` for YCbCr, `true` for RGB. */
  fullRange?: boolean | null;
  primaries?: string | number | null;
  transfer?: string | number | null;
}

/** Where a plane lies in `data`, in bytes. */
export interface PlaneLayout {
  offset: number;
  stride: number;
}

/** A plane in a buffer of its own. */
export interface Plane {
  data: Bytes;
  /** Bytes from one row to the next. Default: no padding. */
  stride?: number;
  /** Bytes from one sample (or pixel, or CbCr pair) to the next. Default: no gaps. */
  pixelStride?: number;
}

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A frame without its pixels. */
export interface FrameShape {
  format: PixelFormat;
  width: number;
  height: number;
  /** For a format with one plane: bytes from one row to the next. Default: no padding. */
  stride?: number;
  /** One entry for each plane. Default: one plane after the other, without padding. */
  layout?: readonly PlaneLayout[];
  colorSpace?: ColorSpaceInit | null;
  /** A name, or ffmpeg's number for it. Default: `'center'`. */
  chromaLocation?: ChromaLocation | number | Unstated;
  /** For a format with alpha. Default: `'straight'`. */
  alphaMode?: AlphaMode | null;
  /** Converts this part alone; it may start on any pixel. */
  visibleRect?: Rect | null;
}

/** A frame to read, with its pixels in either `data` or `planes`. */
export interface Source extends FrameShape {
  data?: Bytes;
  planes?: readonly Plane[];
}

/** What to convert to. A YCbCr target inherits what it leaves unstated from a YCbCr source. */
export interface TargetShape {
  /** Default: the source's. */
  format?: PixelFormat;
  colorSpace?: ColorSpaceInit | null;
  chromaLocation?: ChromaLocation | number | Unstated;
  /** Default: `'straight'`, whatever the source's is. */
  alphaMode?: AlphaMode | null;
  /** For a format with one plane: bytes from one row to the next. */
  stride?: number;
  layout?: readonly PlaneLayout[];
  /** With `fit`, the size to scale to; one may be left out. Without it, they must be the result's. */
  width?: number;
  height?: number;
}

/** A format name, or a description with an optional buffer to write into. */
export type Target = PixelFormat | (TargetShape & { data?: Bytes; planes?: undefined });

/** A target that brings no buffer, so the result gets a new one. */
export type NewTarget = PixelFormat | (TargetShape & { data?: undefined; planes?: undefined });

/** A target whose planes are written in place. */
export interface PlanarTarget extends TargetShape {
  planes: readonly Plane[];
}

/** A result. It is a plain object, and a valid source or target. */
export interface Frame<Data extends Uint8Array = Uint8Array> {
  format: PixelFormat;
  width: number;
  height: number;
  data: Data;
  layout: PlaneLayout[];
  colorSpace: ColorSpace;
  chromaLocation: ChromaLocation;
  alphaMode?: 'premultiplied';
}

/** The result of writing into `planes`, which need not share a buffer. */
export interface PlanarFrame extends Omit<Frame, 'data' | 'layout'> {
  planes: readonly Plane[];
}
