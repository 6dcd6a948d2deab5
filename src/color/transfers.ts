// Signals from 0 to 1, and the light that they stand for. Light is 1 at SDR white.

export type Curve = (value: number) => number;

/** In cd/m², from ITU-R BT.2408. */
export const SDR_WHITE = 203;
export const PQ_PEAK = 10_000;
/** The light of HLG's reference display, of 1,000 cd/m². */
const HLG_PEAK = 1000 / SDR_WHITE;

// ITU-R BT.2100.
const [M1, M2, C1, C2, C3] = [2610 / 16_384, 2523 / 32, 107 / 128, 2413 / 128, 2392 / 128];
const [A, B, C] = [0.178_832_77, 0.284_668_92, 0.559_910_73];

function fromPq(signal: number): number {
  const root = signal ** (1 / M2);
  return (PQ_PEAK / SDR_WHITE) * (Math.max(root - C1, 0) / (C2 - C3 * root)) ** (1 / M1);
}

function toPq(light: number): number {
  const power = ((light * SDR_WHITE) / PQ_PEAK) ** M1;
  return ((C1 + C2 * power) / (1 + C3 * power)) ** M2;
}

/** `top` is the light of the greatest signal. */
function powerLaw(gamma: number, top = 1): [Curve, Curve] {
  return [(signal) => top * signal ** gamma, (light) => (light / top) ** (1 / gamma)];
}

/** ITU-R BT.1886's display, which shows SDR video whatever curve its camera had. */
const GAMMA = powerLaw(2.4);

/** HLG's curves are those of the scene. Its gains lie between that and the display. */
export const TRANSFERS = {
  bt709: GAMMA,
  smpte170m: GAMMA,
  smpte240m: GAMMA,
  'iec61966-2-4': GAMMA,
  bt470m: powerLaw(2.2),
  bt470bg: powerLaw(2.8),
  // Cinema's white is 48 cd/m², and its greatest signal 52.37.
  smpte428: powerLaw(2.6, 52.37 / 48),
  'iec61966-2-1': [
    (signal) => (signal <= 0.040_45 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4),
    (light) => (light <= 0.003_130_8 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055),
  ],
  linear: [(signal) => signal, (light) => light],
  pq: [fromPq, toPq],
  hlg: [
    (signal) => (signal <= 0.5 ? (signal * signal) / 3 : (Math.exp((signal - C) / A) + B) / 12),
    (light) => (light <= 1 / 12 ? Math.sqrt(3 * light) : A * Math.log(12 * light - B) + C),
  ],
} satisfies Record<string, [toLight: Curve, toSignal: Curve]>;

export type TransferName = keyof typeof TRANSFERS;

/** By luminance, from the scene to the display and back: a gamma of 1.2. */
export const HLG_GAINS: Curve[] = [
  (luminance) => HLG_PEAK * luminance ** 0.2,
  (luminance) => (luminance / HLG_PEAK) ** (-1 / 6) / HLG_PEAK,
];

export function isHdr(transfer: unknown): boolean {
  return transfer === 'pq' || transfer === 'hlg';
}

/** ITU-R BT.2390's curve from `peak`, in cd/m², to SDR white: in PQ, a spline from the knee up. */
export function rollOff(peak: number): Curve {
  const top = toPq(peak / SDR_WHITE);
  const white = toPq(1);
  const knee = 1.5 * white - 0.5 * top;
  const kneeLight = fromPq(knee);
  return (light) => {
    if (light <= kneeLight) return light;
    // With the knee there, the spline is this cubic.
    const rest = Math.max(top - toPq(light), 0) / (top - knee);
    return fromPq(white - (white - knee) * rest ** 3);
  };
}

/** Whether it is xvYCC's, whose YCbCr codes stand for signals past 0 and 1. */
export function isExtended(transfer: TransferName): boolean {
  return transfer === 'iec61966-2-4';
}
