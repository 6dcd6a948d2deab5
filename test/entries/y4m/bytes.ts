/** A Y4M stream put together by hand, with one FRAME line for each payload. */
export function y4mBytes(tags, payloads = [], frameLine = 'FRAME') {
  const frames = payloads.flatMap((data) => [Buffer.from(`${frameLine}\n`), Buffer.from(data)]);
  return Buffer.concat([Buffer.from(`YUV4MPEG2 ${tags}\n`), ...frames]);
}

export function firstLine(bytes) {
  return Buffer.from(bytes).toString().split('\n')[0];
}

const deep = ['420', '422', '444', 'mono'].flatMap((base) =>
  [10, 12, 16].map((bits) =>
    base === 'mono' ? [`mono${bits}`, `I400P${bits}`] : [`${base}p${bits}`, `I${base}P${bits}`],
  ),
);

/** Each C tag with its format. */
export const TAGS = [
  ...['420jpeg', '420mpeg2', '420paldv', '420'].map((tag) => [tag, 'I420']),
  ['422', 'I422'],
  ['444', 'I444'],
  ['444alpha', 'I444A'],
  ['mono', 'I400'],
  ['411', 'yuv411p'],
  ['mono9', 'gray9le'],
  ...['420', '422', '444'].flatMap((base) =>
    [9, 14].map((bits) => [`${base}p${bits}`, `yuv${base}p${bits}le`]),
  ),
  ...deep,
];

/** VapourSynth writes these too. */
export const RARE_TAGS = [
  ['410', 'yuv410p'],
  ['440', 'yuv440p'],
  ['440p10', 'yuv440p10le'],
  ['440p12', 'yuv440p12le'],
  ['mono14', 'gray14le'],
];

/** Black frames as ffmpeg 5 writes them at an odd width: `width` bytes to each chroma row. */
export function shortRowed(tag, width, height, count) {
  const chromaRows = tag.startsWith('420') ? Math.ceil(height / 2) : height;
  const data = new Uint8Array(2 * width * (height + chromaRows));
  return y4mBytes(`W${width} H${height} C${tag}`, Array(count).fill(data));
}
