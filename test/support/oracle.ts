// The definitions, by brute force on the request itself. Nothing here comes from src.

const idOf = (candidate) => String(candidate.id ?? candidate);
export const idsOf = (request) => request.candidates.map(idOf);
export const approves = (ballot, id) => (ballot.approves ?? ballot).includes(id);
export const hits = (ballot, members) => members.filter((id) => approves(ballot, id)).length;

/** In steps of 10^−30. */
export function exact(decimal) {
  const [whole, fraction = ''] = String(decimal).split('.');
  return BigInt(whole + fraction.padEnd(30, '0'));
}

export const weigh = (ballots) => ballots.reduce((total, ballot) => total + exact(ballot.weight ?? 1), 0n);

export function deserves({ k, quota, ballots }, group, seats) {
  const share = weigh(ballots) * BigInt(seats);
  return quota === 'droop' ? weigh(group) * BigInt(k + 1) > share : weigh(group) * BigInt(k) >= share;
}

/** JR, or EJR+ when `levels` is k. */
export function justifies(request, members, levels = 1) {
  for (const id of idsOf(request).filter((id) => !members.includes(id))) {
    for (let level = 1; level <= levels; level++) {
      const unserved = request.ballots.filter((ballot) => approves(ballot, id) && hits(ballot, members) < level);
      if (deserves(request, unserved, level)) return false;
    }
  }
  return true;
}

/** In lexicographic order. */
export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

export function smallestSize(request) {
  for (let size = 0; ; size++) if (subsets(idsOf(request), size).some((set) => justifies(request, set))) return size;
}
