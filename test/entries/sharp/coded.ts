// Images that state their primaries and transfer by ITU-T H.273's codes.

import sharp from 'sharp';
import { png } from './png.js';

export const CODES = { pq: [9, 16], hlg: [9, 18], p3: [12, 13], bt2020: [9, 14], srgb: [1, 13] };

/** 50 cd/m² in PQ: 112 if taken for sRGB, and 136 once converted. */
export const PQ_GREY = [28_854, 28_854, 28_854];

export function codedPng(codes, bits, pixel, chunks = {}) {
  const type = pixel.length === 4 ? 'rgba' : 'rgb';
  return png(type, bits, [pixel], { cICP: [...codes, 0, 1], ...chunks });
}

/** sharp gives a lossless AVIF an nclx property, whose codes are then replaced. */
export async function codedAvif([primaries, transfer], pixel) {
  const file = await sharp(codedPng(CODES.srgb, 16, pixel))
    .toColourspace('rgb16')
    .avif({ lossless: true, bitdepth: 10, effort: 0 })
    .toBuffer();
  const at = file.indexOf('nclx');
  file.writeUInt16BE(primaries, at + 4);
  file.writeUInt16BE(transfer, at + 6);
  return file;
}

export function cicpIn(file) {
  const at = Buffer.from(file).indexOf('cICP');
  return at < 0 ? undefined : [...file.subarray(at + 4, at + 8)];
}

/** The file with its colr boxes renamed, so that only the AV1 data states its colours. */
export function withoutColr(file) {
  return Buffer.from(file.toString('latin1').replaceAll('colrnclx', 'freenclx'), 'latin1');
}
