// The kernels of the entries that carry only some. Their tests run every job that they offer.

/** What any conversion of bytes may need to move samples. */
const MOVES = `copyElements copyRow copyRows joinWords pickBytes shuffleRow splitPixels unzipBytes zipBytes zipWords`;

export const SMALL_MODULES: Record<string, string> = {
  lite: `${MOVES} blendRows halveRow sumBlocks widenBytes fillTable matrixLut
    forward420 forward420Packed forward420Flexible forward420Exact
    inverse420Opaque inverse420OpaqueBySwizzles inverse420NoAlpha
    inverseHalvedExactOpaque inverseHalvedExactOpaqueBySwizzles inverseHalvedExactNoAlpha`,
  datasheet: `${MOVES} roundWords saturateWords sumPartialProducts wrapWords`,
};
