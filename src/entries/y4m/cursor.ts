// The walk from frame to frame, for the library's reader and the command line's.

import { frameSize } from '../../engine/frames.js';
import { describeSized } from '../../engine/request/side.js';
import { resolveSource } from '../../engine/request/source.js';
import { grouped } from '../../support/checks.js';
import type { ByteReader } from '../stream/byte-reader.js';
import { truncated } from '../stream/truncated.js';
import {
  FRAME_MARK,
  invalid,
  MAX_LINE_BYTES,
  type ParsedHeader,
  parseHeader,
  SIGNATURE,
  wordsAfter,
} from './parse.js';
import { ranIntoNextFrame, shortfallOf, shortRowsCause } from './short-rows.js';
import type { Y4mHeader, Y4mReadOptions } from './types.js';

/** More white space than this is likelier to be dark pixels than an editor's work. */
const MAX_BLANK_BYTES = 64;
const WHITE_SPACE = [...' \t\r\n'].map((character) => character.charCodeAt(0));

function isBlank(line: Uint8Array): boolean {
  return line.every((byte) => WHITE_SPACE.includes(byte));
}

function isHeader(line: Uint8Array): boolean {
  return [...SIGNATURE].every((character, at) => line[at] === character.charCodeAt(0));
}

function playbackOf({ frameRate, pixelAspect, interlacing }: Y4mHeader): string {
  const ratios = [frameRate, pixelAspect].map(
    (ratio) => ratio && ratio.numerator / ratio.denominator,
  );
  return [...ratios, interlacing].join();
}

export class FrameCursor {
  readonly header: Y4mHeader;
  readonly warnings: string[];
  private readonly frameBytes: number;
  private readonly shortfall: number;
  private index = 0;
  private position: number;
  private nextParameters: Promise<string[] | undefined> | undefined;
  private hasLostPlace = false;

  /** `bytes` stands just after the header. */
  constructor(
    private readonly bytes: ByteReader,
    first: ParsedHeader,
    private readonly known: Y4mReadOptions,
  ) {
    this.header = { ...first.header };
    this.warnings = [...first.warnings];
    this.frameBytes = frameSize(first.header);
    this.shortfall = shortfallOf(first.header);
    this.position = first.bytes;
  }

  /** The parameters of the next frame, or undefined at the end of the stream. */
  ahead(): Promise<string[] | undefined> {
    this.nextParameters ??= this.readFrameLine();
    return this.nextParameters;
  }

  /** Reads the next frame, or with no buffer passes over it, and returns its parameters. */
  async advance(into?: Uint8Array): Promise<string[] | undefined> {
    const parameters = await this.ahead();
    if (!parameters) return undefined;
    await this.readPixels(into);
    this.nextParameters = undefined;
    this.position += this.frameBytes;
    this.index++;
    return parameters;
  }

  /** Whether the last frame is followed by something that can follow a frame, whole or not. */
  async isAligned(): Promise<boolean> {
    await this.ahead().catch(() => {});
    return !this.hasLostPlace;
  }

  private get place(): string {
    return `frame ${this.index} (counting from 0)`;
  }

  private warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  private async readPixels(into: Uint8Array | undefined): Promise<void> {
    const { bytes, header, frameBytes, shortfall } = this;
    const headBytes = frameBytes - shortfall;
    const tail = into?.subarray(headBytes) ?? new Uint8Array(shortfall);
    let received = await (into ? bytes.read(into.subarray(0, headBytes)) : bytes.skip(headBytes));
    if (shortfall) received += await bytes.read(tail);
    if (received < frameBytes) {
      const cause = received === headBytes ? shortRowsCause(header) : undefined;
      throw truncated(this.index, received, frameBytes, cause);
    }
    if (shortfall && (await ranIntoNextFrame(tail, header, bytes))) {
      throw invalid(
        `The pixels of ${this.place} are ${grouped(shortfall)} bytes short. ${shortRowsCause(header)}`,
      );
    }
  }

  /** White space may end a clip, but between frames it shows that their size is wrong. */
  private async readFrameLine(): Promise<string[] | undefined> {
    for (let blankBytes = 0; ; ) {
      const line = await this.bytes.line(MAX_LINE_BYTES);
      this.position += line.length;
      if (line.length === 0 || isHeader(line)) {
        if (blankBytes)
          this.warn('A newline or other white space after the last frame of a clip is ignored.');
        if (line.length === 0) return undefined;
        this.join(line);
        blankBytes = 0;
      } else if (isBlank(line) && blankBytes + line.length <= MAX_BLANK_BYTES) {
        blankBytes += line.length;
      } else {
        const words =
          !blankBytes && wordsAfter(FRAME_MARK, line, `the FRAME line of ${this.place}`);
        if (words) return words;
        this.hasLostPlace = true;
        throw invalid(
          `Found no FRAME line at the start of ${this.place}. The stream is damaged, or its header has the wrong size or format.`,
        );
      }
    }
  }

  /** Goes on into a clip that was appended, if its bytes mean what the first one's do. */
  private join(line: Uint8Array): void {
    const where = `at ${this.place}, after ${grouped(this.position - line.length)} bytes`;
    const start = `The input is several Y4M clips joined, and another starts ${where}.`;
    let next: ParsedHeader;
    try {
      next = parseHeader(line, this.known);
    } catch (cause) {
      throw invalid(`${start} ${(cause as Error).message}`);
    }
    const [ours, theirs] = [this.header, next.header].map((header) =>
      describeSized(resolveSource(header)),
    );
    if (ours !== theirs) {
      throw invalid(
        `${start} It holds ${theirs}, but the first holds ${ours}. Convert them one at a time.`,
      );
    }
    this.warn('The input is several Y4M clips joined. They are read as one.');
    if (playbackOf(next.header) !== playbackOf(this.header)) {
      this.warn(
        "The joined clips differ in frame rate, pixel aspect or interlacing. The first one's are used.",
      );
    }
    for (const warning of next.warnings) this.warn(warning);
  }
}
