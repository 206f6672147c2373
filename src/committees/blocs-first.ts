import { least, maxima } from '../arithmetic.js';
import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import type { Ranking } from '../rules/ranking.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';

/**
 * The default rule where the requirements rule the group out. While a bloc is unrepresented, the largest one is
 * served: by a candidate whom all of it approves, or else by whoever brings it furthest towards the quota. Of
 * equals, the most approved comes first. Sequential PAV then fills the rest.
 */
export class BlocsFirst implements Ranking {
  private readonly coverage: Coverage;
  private readonly support: Tally;
  private readonly pav: Ranking;
  /** What each candidate does for the largest unrepresented bloc. Undefined once there is none. */
  private reliefs?: bigint[];

  constructor(election: Election) {
    this.coverage = new Coverage(election);
    this.support = Tally.ofAll(election);
    this.pav = new SequentialThiele(election, PAV);
    this.measure();
  }

  /** Those who were seated for a bloc. They are a justifying group. */
  get group(): readonly Candidate[] {
    return this.coverage.members;
  }

  best(among: readonly Candidate[]): Candidate[] {
    const { reliefs } = this;
    return reliefs ? this.support.greatest(maxima(among, (c) => reliefs[c])) : this.pav.best(among);
  }

  seat(candidate: Candidate): void {
    this.pav.seat(candidate);
    if (!this.reliefs) return;
    this.coverage.add(candidate);
    this.measure();
  }

  private measure(): void {
    const [largest] = this.coverage.mostSupported();
    const [whole, deficit] = [this.coverage.unrepresented.of(largest), this.coverage.deficit(largest)];
    const reliefOf = (shared: bigint): bigint => (shared === whole ? whole + 1n : least(shared, deficit));
    this.reliefs = deficit > 0n ? this.coverage.sharedWith(largest).all().map(reliefOf) : undefined;
  }
}
