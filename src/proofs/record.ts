import type { ElectionInput } from '../election/input.js';
import type { BylawsInput } from '../requirements/bylaws.js';
import type { Refutation } from './refutation.js';

export const RECORD_VERSION = 1;

/** The claim that `members` won the election in `request`. spec/records.md describes the format. */
export interface RecordedResult {
  readonly request: ElectionInput & { committee?: BylawsInput };
  /** Null claims that no committee meets the requirements. */
  readonly members: readonly string[] | null;
  /** One refutation for each claim of `obligationsOf`, in that order. */
  readonly proof?: { readonly refutations: readonly Refutation[] };
}
