/** How far an image file reaches into an input that may hold more. */
export interface Extent {
  /** Infinity where the file takes the rest of the input. The decoder judges a damaged one. */
  length: number;
  /** Where its structure stops, if it takes the rest of the input only for want of a proper end. */
  reach?: number;
  /** Set where its structure shows that it holds nothing of the next file. */
  isSound?: boolean;
  /** Set where the next file starts before its end mark. */
  isCut?: boolean;
  /** Set where neither a checksum nor an end mark would show that it lost bytes. */
  isUnchecked?: boolean;
  /** How many of the files that follow belong to this one, as a gain map or a preview does. */
  attached?: number;
  /** Set for animations that sharp takes for still pictures. */
  isAnimated?: boolean;
  /** Set where only the header tells the length, so that more data casts doubt on it. */
  isUnmarked?: boolean;
}
