// The kernels of the entries that carry only some. Their tests run every job that they offer.

/** What any conversion of bytes may need to move samples. */
const MOVES = 'copyElements copyRow copyRows unzipBytes zipBytes';

export const SMALL_MODULES: Record<string, string> = {
  lite: `${MOVES} shuffleBytes blendRows halveRow fillTable matrixLut forward420 forward420Packed
    sixteenHalvedOpaque inverseHalvedOpaqueBySwizzles inverseHalvedNoAlpha`,
  datasheet: `${MOVES} shuffleRow pickBytes zipWords roundWords saturateWords sumPartialProducts wrapWords`,
};
