import { Coverage } from '../election/coverage.js';
import type { Election } from '../election/election.js';
import type { SequentialCount } from './ranking.js';

/** Sequential Chamberlin–Courant: seat whoever has the most supporters who approve no member yet. */
export function seqCC(election: Election): SequentialCount {
  const coverage = new Coverage(election);
  return {
    best: (among) => coverage.mostSupported(among),
    seat: (candidate) => coverage.add(candidate),
    standing: (candidate) => ({ votes: Number(coverage.unrepresented.of(candidate)) }),
  };
}
