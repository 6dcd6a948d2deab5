// The layout of a test pattern or a screen. Bands and panels look like the ends of frames, so the
// usual sizes of video and displays have to settle the height.

import { type Candidate, candidatesFor } from './candidates.js';
import { edgeCost, repeatedShare, splitsAPlane, strideOfEdges } from './edges.js';
import { storedWidth } from './padding.js';
import { PERIOD } from './strides.js';

const LANDSCAPES = `160x120 176x144 320x180 320x240 352x240 352x288 480x270 480x272 480x320 640x360
  640x400 640x480 704x480 704x576 720x480 720x486 720x576 800x480 800x600 848x480 854x480 960x540
  1024x576 1024x600 1024x768 1152x864 1280x720 1280x800 1280x960 1280x1024 1360x768 1366x768 1440x900
  1440x1080 1536x864 1600x900 1600x1200 1680x1050 1920x1080 1920x1088 1920x1200 2048x1080 2048x1536
  2340x1080 2400x1080 2560x1080 2560x1440 2560x1600 2880x1800 3440x1440 3840x2160 4096x2160
  5120x2880 7680x4320`.split(/\s+/);
const NARROWEST_PORTRAIT = 720;
/** A layout that costs this many times the least is ruled out. */
const MARGIN = 1.06;
const MOST_ASPECT = 2.5;
const MOST_REPEATED = 0.4;
/** Parts of a frame that are more alike than this may be frames themselves. */
const MOST_ALIKE = 0.6;

/** In a photograph, few runs are of exactly one colour, or exactly like the row above. */
export function looksDrawn(bytes: Uint8Array, stride = PERIOD): boolean {
  return [PERIOD, stride].some((lag) => repeatedShare(bytes, lag) > MOST_REPEATED);
}

export function isUsualSize({ width, height }: { width: number; height: number }): boolean {
  const isPortrait = width >= NARROWEST_PORTRAIT && LANDSCAPES.includes(`${height}x${width}`);
  return isPortrait || LANDSCAPES.includes(`${width}x${height}`);
}

export function hasUsualSize(candidate: Candidate): boolean {
  return isUsualSize({ width: storedWidth(candidate), height: candidate.storedHeight });
}

function hasLikelyShape(candidate: Candidate): boolean {
  const aspect = storedWidth(candidate) / candidate.storedHeight;
  return aspect < MOST_ASPECT && aspect > 1 / MOST_ASPECT;
}

/** Leaves out the formats that pack three samples in 32 bits, and rows that end within a pixel. */
function isPlain({ info, stride }: Candidate): boolean {
  return (!info.inner || info.depth < 8) && stride % info.planes[0].elementBytes === 0;
}

/** What a rarer format's cost is multiplied by: its handicap, on this scale. */
function rarity({ handicap = 0 }: Candidate): number {
  return 1 + Math.min(10 * handicap, 0.15);
}

/** The layouts of a likely shape that no other clearly beats, best first. */
export function drawnLayouts(bytes: Uint8Array, size: number): Candidate[] {
  const stride = strideOfEdges(bytes);
  if (!stride) return [];
  const entries = candidatesFor(stride, size)
    .filter((each) => hasLikelyShape(each) && each.frameBytes <= bytes.length)
    .filter((each) => isPlain(each) && !splitsAPlane(bytes, each))
    .map((candidate) => ({ candidate, cost: edgeCost(bytes, candidate) * rarity(candidate) }))
    .sort((a, b) => a.cost - b.cost);
  return entries
    .filter(({ cost }) => cost <= MARGIN * entries[0].cost)
    .map(({ candidate }) => candidate);
}

/** Whether the layouts that the edges give have nothing against `candidate`. */
export function isBelievable(
  bytes: Uint8Array,
  candidate: Candidate,
  layouts: Candidate[],
): boolean {
  const speaksAgainst = ({ stride, frameBytes }: Candidate): boolean =>
    stride !== candidate.stride ||
    (frameBytes < candidate.frameBytes && repeatedShare(bytes, frameBytes) > MOST_ALIKE);
  return hasLikelyShape(candidate) && !layouts.some(speaksAgainst);
}
