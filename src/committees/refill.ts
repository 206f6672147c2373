import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Headcount } from './headcount.js';
import { greedyRanking } from './objective.js';
import type { Rules } from './rules.js';
import { SequentialPav } from './sequential-pav.js';

/** A committee within the rules, and the part of it that satisfies the axiom alone. */
export interface Extension {
  readonly core: readonly Candidate[];
  readonly members: readonly Candidate[];
}

export interface FilledExtension extends Extension {
  /** For each seat after the core: who ranked as high as its holder, and whether the rules kept out someone higher. */
  readonly freeSeats: readonly { tied: readonly Candidate[]; byRules: boolean }[];
}

/** A committee within the rules that holds all of these members, or null when there is none. */
export type Completer = (members: readonly Candidate[]) => readonly Candidate[] | null;

/**
 * Keeps the core, and gives each free seat to the best-ranked candidate with whom the rules can still be met at
 * the same imbalance. The given committee is the witness for that, kept up by single swaps. With one attribute
 * that is exact. With several, `complete` decides what no swap can.
 */
export function refill(election: Election, rules: Rules, extension: Extension, complete?: Completer): FilledExtension {
  const ranking = rules.objective ? greedyRanking(rules.objective) : new SequentialPav(election);
  const members = [...extension.core];
  const open = new Set(outsidersOf(election, members).filter((candidate) => !rules.excluded.has(candidate)));
  const witness = new Headcount(election, rules, extension.members);
  const { imbalance } = witness;
  let reserves = extension.members.filter((member) => open.has(member));

  const admit = (candidate: Candidate): boolean => {
    const leaving = reserves.includes(candidate)
      ? candidate
      : reserves.find((reserve) => witness.allows(reserve, candidate, imbalance));
    const next =
      leaving === undefined
        ? complete?.([...members, candidate])?.filter((member) => open.has(member))
        : reserves.filter((reserve) => reserve !== leaving);
    if (!next) return false;
    for (const reserve of reserves) witness.add(reserve, -1);
    for (const reserve of [candidate, ...next]) witness.add(reserve);
    reserves = next;
    return true;
  };

  const freeSeats = [];
  const refused: Candidate[] = [];
  for (const member of members) ranking.seat(member);
  while (members.length < election.k) {
    const tied = ranking.best([...open]);
    const place = tied.findIndex((candidate) => open.delete(candidate) && admit(candidate));
    // A candidate who does not fit now never will, since the members only grow.
    refused.push(...(place < 0 ? tied : tied.slice(0, place)));
    if (place < 0) continue;
    const seated = tied[place];
    freeSeats.push({ tied, byRules: refused.length > 0 && ranking.best([seated, ...refused])[0] !== seated });
    members.push(seated);
    ranking.seat(seated);
  }
  return { core: extension.core, members, freeSeats };
}
