import { addTo, lesser, plus, ratio, sum, type Ratio } from './arithmetic.js';
import type { Poll } from './election.js';
import type { Stage } from './running.js';

/** Ballots that approve the same members. */
interface Backers {
  members: number[];
  weight: bigint;
  load?: Ratio;
}

/** A further member never raises a backing, so loads never fall and votes never rise. */
export function phragmms(poll: Poll): Stage {
  const seated = new Set<number>();
  let backersOf: Backers[] = [];
  return {
    votes(c) {
      const byLoad = new Map<Ratio, bigint>();
      for (const b of poll.supporters[c]) if (backersOf[b]?.load) addTo(byLoad, backersOf[b].load, poll.weights[b]);
      let below = ratio(1n);
      for (const [load, weight] of byLoad) below = plus(below, ratio(weight * load.top, load.bottom));
      return ratio(poll.support[c] * below.bottom, below.top);
    },
    seat(c) {
      if (poll.support[c] === 0n) return;
      seated.add(c);
      const byMembers = new Map<string, Backers>();
      backersOf = poll.ballots.map((ballot, b) => {
        const members = ballot.filter((member) => seated.has(member));
        const backers = byMembers.get(members.join()) ?? { members, weight: 0n };
        byMembers.set(members.join(), backers);
        backers.weight += poll.weights[b];
        return backers;
      });
      setLoads(poll, [...seated], [...byMembers.values()]);
    },
  };
}

function setLoads(poll: Poll, members: number[], remaining: Backers[]): void {
  while (members.length > 0) {
    // Start from everyone, and narrow down to those who cannot all get the set's weight per member.
    let set = new Set(members);
    for (;;) {
      const backing = remaining.filter((backers) => backers.members.some((c) => set.has(c)));
      const load = ratio(BigInt(set.size), sum(backing.map(({ weight }) => weight)));
      const short = shortOf(poll, set, backing, load);
      if (short.size === 0) {
        for (const backers of backing) backers.load = load;
        break;
      }
      set = short;
    }
    members = members.filter((c) => !set.has(c));
    remaining = remaining.filter(({ load }) => !load);
  }
}

interface Giver {
  spare: bigint;
  given: Map<number, bigint>;
}

/**
 * Shares out the backers' weight as a maximum flow, to give each member 1 ÷ `load`. Returns the members who fall short,
 * with all from whom they could take. The set with the least weight per member lies among these.
 */
function shortOf(poll: Poll, members: Set<number>, backing: Backers[], load: Ratio): Set<number> {
  const giversOf = new Map([...members].map((c): [number, Giver[]] => [c, []]));
  for (const backers of backing) {
    const giver = { spare: backers.weight * load.top, given: new Map<number, bigint>() };
    for (const c of backers.members) giversOf.get(c)?.push(giver);
  }
  const short = new Set<number>();
  for (const member of members) {
    let need = load.bottom;
    while (need > 0n && !short.has(member)) {
      const before = need;
      // For each member reached, the chain of handovers by which weight gets from them to `member`.
      const chains = new Map<number, { giver: Giver; from: number; to: number }[]>([[member, []]]);
      for (const [c, chain] of chains) {
        poll.watch.tick();
        for (const giver of giversOf.get(c)!) {
          let moved = lesser(need, giver.spare);
          for (const link of chain) moved = lesser(moved, link.giver.given.get(link.from)!);
          if (moved > 0n) {
            need -= moved;
            giver.spare -= moved;
            addTo(giver.given, c, moved);
            for (const link of chain) {
              addTo(link.giver.given, link.from, -moved);
              addTo(link.giver.given, link.to, moved);
            }
          }
          for (const [from, given] of giver.given)
            if (given > 0n && !chains.has(from)) chains.set(from, [...chain, { giver, from, to: c }]);
        }
        if (need === 0n) break;
      }
      if (need === before) for (const c of chains.keys()) short.add(c);
    }
  }
  return short;
}
