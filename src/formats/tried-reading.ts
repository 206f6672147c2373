import type { Worded } from '../../messages/worded.js';
import type { ReadingOptions } from './options.js';

/** A way to read a refused file, which was tried on it. */
export interface TriedReading extends Worded {
  /** What to add to the options that were sent. */
  options: ReadingOptions;
  /** The ballots' total weight. */
  voters: string;
  /** The most approved candidates, best first. */
  leaders: { id: string; support: string }[];
}
