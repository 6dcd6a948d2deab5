/** ffmpeg's names, where they differ. */
const ALIASES = new Map<unknown, string>([
  ['smpte2084', 'pq'],
  ['arib-std-b67', 'hlg'],
  ['iec61966_2_1', 'iec61966-2-1'],
  ['bt2020-10', 'bt709'],
  ['bt2020-12', 'bt709'],
]);

export function transferNamed(label: unknown): unknown {
  return ALIASES.get(label) ?? label;
}

/** What a picture is taken to have where it states none: sRGB's curve, or SDR video's. */
export function defaultTransfer(isRgb: boolean): 'iec61966-2-1' | 'bt709' {
  return isRgb ? 'iec61966-2-1' : 'bt709';
}
