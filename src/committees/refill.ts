import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';
import type { Ranking } from '../rules/ranking.js';

/** A committee within the requirements, and a part of it that satisfies the axiom alone. */
export interface Extension {
  readonly core: readonly Candidate[];
  readonly members: readonly Candidate[];
}

export interface FilledExtension extends Extension {
  /** For each seat after the core: who ranked as high as its holder, and whether someone higher was kept out. */
  readonly freeSeats: readonly { tied: readonly Candidate[]; passedOver: boolean }[];
}

/** An allowed committee that holds all of these members, or null when there is none. */
export type Completer = (members: readonly Candidate[]) => Extension | null;

/**
 * Keeps the seated members, and gives each free seat to the best-ranked candidate with whom the requirements can
 * still be met at the same imbalance. The witness shows that they can, and is kept up by single swaps outside its
 * core. `complete` decides what no swap can.
 */
export function refill(
  election: Election,
  requirements: Requirements,
  ranking: Ranking,
  seated: readonly Candidate[],
  witness: Extension,
  complete?: Completer,
): FilledExtension {
  const members = [...seated];
  const open = new Set(outsidersOf(election, members));
  const headcount = new Headcount(election, requirements, witness.members);
  const { imbalance } = headcount;
  let core = new Set(witness.core);
  let reserves = witness.members.filter((member) => open.has(member));

  const admit = (candidate: Candidate): boolean => {
    if (requirements.excluded.has(candidate)) return false;
    const leaving = reserves.includes(candidate)
      ? candidate
      : reserves.find((reserve) => !core.has(reserve) && headcount.allows(reserve, candidate, imbalance));
    if (leaving !== undefined) {
      headcount.swap(leaving, candidate);
      reserves = reserves.filter((reserve) => reserve !== leaving);
      return true;
    }
    const other = complete?.([...members, candidate]);
    if (!other) return false;
    for (const reserve of reserves) headcount.add(reserve, -1);
    [core, reserves] = [new Set(other.core), other.members.filter((member) => open.has(member))];
    for (const reserve of [candidate, ...reserves]) headcount.add(reserve);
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
    const winner = tied[place];
    freeSeats.push({ tied, passedOver: refused.length > 0 && ranking.best([winner, ...refused])[0] !== winner });
    members.push(winner);
    ranking.seat(winner);
  }
  return { core: seated, members, freeSeats };
}
