/** The proof that no group with fewer members satisfies JR. */
import { compare, divideUp, lesser, sum } from './arithmetic.js';
import { seatSlack } from './axioms.js';
import { numbered } from './digest.js';
import type { Poll } from './election.js';
import type { ReadSmallest } from './formats.js';
import { needRoomFor, stop } from './stop.js';
import type { Flaw } from './verdict.js';

const Q = 1n << 24n;

export function requireSmallest(poll: Poll, size: number, proof: ReadSmallest): void {
  if (size === 0) return;
  const { ballots, weights, supporters, watch } = poll;
  const slack = seatSlack(poll, poll.total, 1);
  const order = numbered(poll);
  // No tally is above the total. Where that fits in 64 bits, a typed list is as exact, and is quicker.
  const zeros = (length: number): bigint[] | BigInt64Array =>
    poll.total < 2n ** 63n ? new BigInt64Array(length) : new Array<bigint>(length).fill(0n);
  const picks: number[] = [];
  const picksOn = new Int32Array(ballots.length);
  // The open candidates of each case. The top case has all the picks, and each below it has one fewer.
  const stack = [undominated(poll, order, slack, proof.dominance)];
  const refuse = (step: number, flaw: Flaw): never => stop('flawed-smallest', { list: 'steps', step, flaw });

  proof.steps.forEach(({ kind, numbers }, step) => {
    watch.report({ stage: 'smallest', done: step, total: proof.steps.length });
    const open = stack.pop() ?? refuse(step, 'extra-step');
    const r = size - 1 - picks.length;
    if (kind === 'pick') {
      const c = order[numbers[0]];
      if (numbers.length !== 1 || c === undefined) refuse(step, 'bad-reference');
      if (r <= 0 || picks.includes(c)) refuse(step, 'bad-step');
      needRoomFor(stack.length * open.length);
      const rest = open.filter((other) => other !== c);
      stack.push(rest, rest);
      picks.push(c);
      for (const b of supporters[c]) picksOn[b]++;
      return;
    }
    if (numbers.length === 0 || numbers.length % 2 === 1) refuse(step, 'bad-step');
    const scores = supporters.map(() => 0n);
    let need = 0n;
    for (let i = 0; i < numbers.length; i += 2) {
      watch.tick();
      const unserved = supporters[order[numbers[i]] ?? refuse(step, 'bad-reference')].filter((b) => picksOn[b] === 0);
      const deficit = sum(unserved.map((b) => weights[b])) - slack;
      const w = BigInt(numbers[i + 1]);
      if (deficit <= 0n || w === 0n) refuse(step, 'bad-step');
      const shared = zeros(supporters.length);
      for (const b of unserved) for (const c of ballots[b]) shared[c] += weights[b];
      for (const c of open) if (shared[c] > 0n) scores[c] += w * lesser(Q, divideUp(Q * shared[c], deficit));
      need += w * Q;
    }
    const ranked = open.map((c) => scores[c]).sort((a, b) => compare(b, a));
    if (kind === 'bar') {
      const ofOthers = sum(ranked.slice(0, Math.max(0, r - 1)));
      stack.push(open.filter((c) => scores[c] + ofOthers >= need));
      return;
    }
    if (sum(ranked.slice(0, r)) >= need) refuse(step, 'not-shown');
    if (picks.length > 0) for (const b of supporters[picks.pop()!]) picksOn[b]--;
  });
  if (stack.length > 0) refuse(proof.steps.length, 'cases-left');
}

function undominated(poll: Poll, order: number[], slack: bigint, dominance: number[][]): number[] {
  const matters = poll.ballots.map((ballot) => ballot.some((c) => poll.support[c] > slack));
  const open = new Set(order);
  dominance.forEach((pair, step) => {
    poll.watch.tick();
    const refuse = (flaw: Flaw): never => stop('flawed-smallest', { list: 'dominance', step, flaw });
    const [dropped, kept] = pair.map((number) => order[number] ?? refuse('bad-reference'));
    open.delete(dropped);
    if (!open.has(kept)) refuse('bad-step');
    if (poll.supporters[dropped].some((b) => matters[b] && !poll.ballots[b].includes(kept))) refuse('not-shown');
  });
  return [...open];
}
