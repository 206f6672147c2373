/** An election as a certificate numbers it, which no order of candidates or ballots changes. */
import { upTo } from './arithmetic.js';
import { asMoney, asWeight, everyone, type Poll } from './election.js';
import { sha256, utf8 } from './sha256.js';

function compareLists(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** The approved candidates, by the bytes of their ids. */
export function numbered(poll: Poll): number[] {
  const bytes = poll.standing.map(({ id }) => utf8(id));
  const approved = everyone(poll).filter((c) => poll.support[c] > 0n);
  return approved.sort((a, b) => compareLists(bytes[a], bytes[b]));
}

export function digestOf(poll: Poll): string {
  const order = numbered(poll);
  const numberOf = new Map(order.map((c, number) => [c, number]));
  const ballots = poll.ballots.map((ballot) => ballot.map((c) => numberOf.get(c)!).sort((a, b) => a - b));
  const head =
    poll.budget === undefined
      ? ['justify 1', `${poll.k} ${poll.request.quota ?? 'hare'}`]
      : ['justify 2', [poll.budget, ...order.map((c) => poll.costs[c])].map((cost) => asMoney(poll, cost)).join(' ')];
  const ids = order.map((c) => poll.standing[c].id).map((id) => `${utf8(id).length} ${id}`);
  const sorted = upTo(ballots.length).sort((a, b) => compareLists(ballots[a], ballots[b]));
  const lines = sorted.map((b) => [asWeight(poll, poll.weights[b]), ...ballots[b]].join(' '));
  return `sha256:${sha256([...head, order.length, ...ids, ...lines, ''].join('\n'))}`;
}
