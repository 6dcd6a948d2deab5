import { availableParallelism } from 'node:os';

/** A phone's photo. To have more in hand than the cores can work on only takes memory. */
const PIXELS_PER_CORE = 13e6;

/** Limits the pixels that are in memory at once. Work waits its turn, and a picture of any size gets one. */
export class PixelBudget {
  private readonly waiting: { pixels: number; start(): void }[] = [];
  private inUse = 0;

  constructor(private readonly most = PIXELS_PER_CORE * availableParallelism()) {}

  async spend<Result>(pixels: number, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.push({ pixels, start });
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.inUse -= pixels;
      this.admit();
    }
  }

  private admit(): void {
    for (let [next] = this.waiting; next; [next] = this.waiting) {
      if (this.inUse > 0 && this.inUse + next.pixels > this.most) return;
      this.inUse += next.pixels;
      this.waiting.shift();
      next.start();
    }
  }
}
