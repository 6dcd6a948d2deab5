// The kernels of the entries that carry only some. Their tests run every job that they offer.

export const SMALL_MODULES: Record<string, string> = {
  lite: `copyElements copyRow copyRows unzipBytes zipBytes shuffleBytes blendRows halveRow
    fillTable matrixLut forward420 forward420Packed sixteenHalvedOpaque
    inverseHalvedOpaqueBySwizzles inverseHalvedNoAlpha`,
  datasheet: 'roundWords saturateWords sumPartialProducts wrapWords',
};
