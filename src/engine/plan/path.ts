import type { Job } from './job.js';
import type { Picture } from './picture.js';
import type { Step } from './step.js';

/** The steps that have been planned so far, and the picture that they have led to. */
export class Path {
  readonly steps: Step[] = [];
  picture: Picture;
  private readonly job: Job;

  /** It starts at the job's source, and takes the job's settings. */
  constructor(job: Job) {
    this.job = job;
    this.picture = job.source;
  }

  /** The job of going from here to `target`. */
  toward(target: Picture): Job {
    return { ...this.job, source: this.picture, target };
  }

  add(...steps: Step[]): void {
    for (const step of steps) {
      this.steps.push(step);
      this.picture = step.job.target;
    }
  }
}
