/** How far an image file reaches into an input that may hold more. */
export interface Extent {
  /** Infinity where the file takes the rest of the input. The decoder judges a damaged one. */
  length: number;
  /** How many of the files that follow belong to this one, as a gain map or a preview does. */
  attached?: number;
  /** Set for animations that sharp takes for still pictures. */
  isAnimated?: boolean;
  /** Set where only the header tells the length, so that more data casts doubt on it. */
  isUnmarked?: boolean;
}
