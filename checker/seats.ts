/** The check of a record for seats. */
import { contestOf, type Winners } from './cuts.js';
import { bySupport, everyone, idsOf, numbersOf, seatsByBallot, type Poll } from './election.js';
import { isAmong, SEQUENTIAL_RULES, type ReadSmallest } from './formats.js';
import type { Hearing } from './hearing.js';
import { hasRoom, holding, imbalanceOf, regionsOf } from './limits.js';
import { gainOf, valuationOf } from './objective.js';
import { rounds, type Stage } from './running.js';
import { requireSmallest } from './smallest.js';
import { greedyGroup, stagesForSeats, thiele } from './stages.js';
import { stop } from './stop.js';
import type { ClaimKind } from './verdict.js';

export function hearSeats(hearing: Hearing): void {
  const { record, poll, rule, demands, findings } = hearing;
  if (!record.members) return hearing.hearInfeasible(hasRoom(poll, demands.hard, []) ? demands.hard : undefined);
  const members = numbersOf(poll, record.members);
  hearing.requireAllowed(members);
  const isSequential = isAmong(SEQUENTIAL_RULES, rule.name);
  if (record.terms && !isSequential) requireTerms(hearing, termOrder(poll, rule.objective, members));
  if (poll.request.committee?.method === 'extend') {
    findings.push({ verified: false, code: 'extend-unprovable', data: {} });
    return;
  }

  const imbalance = imbalanceOf(demands, members);
  const contest = rule.objective ? contestOf(poll, valuationOf(poll, rule.objective), members) : undefined;
  if (!record.proof && (contest || imbalance > 0)) tryExchanges(hearing, members, imbalance, contest);
  if (imbalance > 0) claimRegions(hearing, 'least-imbalance', imbalance - 1, []);
  if (demands.classes.length > 0) hearing.conclude('least-imbalance', 'least-imbalance', { imbalance });

  if (rule.objective) {
    claimRegions(hearing, 'best-value', imbalance, [], contest);
    hearing.conclude('best-value', 'best-value', { objective: rule.objective });
  } else if (isSequential) {
    const order = recount(hearing, members, stagesForSeats(poll, rule.name), []);
    if (record.terms) requireTerms(hearing, order);
  } else if (record.proof?.smallest) {
    const group = smallestGroup(hearing, members, record.proof.smallest);
    recount(hearing, members, [thiele(poll, 'seqpav', group)], group);
  } else findings.push({ verified: false, code: 'default-rule-unproved', data: {} });
}

/** Makes one claim for each region of an imbalance up to d that has room for the set. */
function claimRegions(hearing: Hearing, claim: ClaimKind, d: number, set: number[], contest?: Winners): void {
  for (const region of regionsOf(hearing.poll, hearing.demands, d))
    if (hasRoom(hearing.poll, region, set))
      hearing.claim(claim, set.length > 0 ? [...region, holding(set)] : region, contest);
}

/** The plain test of a record that has no proof. */
function tryExchanges(hearing: Hearing, members: number[], imbalance: number, contest?: Winners): void {
  const { poll, demands } = hearing;
  const isMember = new Set(members);
  const outsiders = bySupport(poll, everyone(poll)).filter((c) => !isMember.has(c));
  for (const member of bySupport(poll, members).reverse()) {
    const rest = members.filter((c) => c !== member);
    const seats = seatsByBallot(poll, rest);
    const gain = (c: number): bigint => (contest ? gainOf(poll, contest.valuation, seats, c) : 0n);
    const loss = gain(member);
    for (const c of outsiders) {
      poll.watch.tick();
      const exchanged = [...rest, c];
      const change = imbalanceOf(demands, exchanged) - imbalance;
      if (change > 0 || (change === 0 && gain(c) <= loss) || !hearing.isAllowed(exchanged)) continue;
      const by = change < 0 ? 'imbalance' : 'value';
      stop('better-exchange', { candidate: poll.standing[c].id, member: poll.standing[member].id, by });
    }
  }
}

/** Returns the members in the order in which they are seated. */
function recount(hearing: Hearing, members: number[], stages: Stage[], start: number[]): number[] {
  const { record, poll, demands } = hearing;
  const imbalance = imbalanceOf(demands, members);
  const seated = [...start];
  const isMember = new Set(members);
  const waiting = new Set(members);
  for (const c of start) waiting.delete(c);
  const running = everyone(poll).filter((c) => waiting.has(c) || !(isMember.has(c) || poll.struck.has(c)));
  const passedOver: number[] = [];
  for (const c of rounds(poll, stages, running, isMember)) {
    if (waiting.size === 0) break;
    poll.watch.report({ stage: 'rounds', done: seated.length, total: poll.k });
    if (waiting.delete(c)) {
      seated.push(c);
      continue;
    }
    passedOver.push(c);
    claimRegions(hearing, 'passed-over', imbalance, [...seated, c]);
    for (const member of record.proof ? [] : waiting) {
      const exchanged = members.map((other) => (other === member ? c : other));
      if (hearing.isAllowed(exchanged) && imbalanceOf(demands, exchanged) <= imbalance)
        stop('wrongly-passed-over', { candidate: poll.standing[c].id });
    }
  }
  hearing.conclude('passed-over', 'recounted', { rule: hearing.rule.name, passedOver: idsOf(poll, passedOver) });
  return seated;
}

function smallestGroup(hearing: Hearing, members: number[], proof: ReadSmallest): number[] {
  const { poll } = hearing;
  const group = greedyGroup(poll);
  const isMember = new Set(members);
  for (const c of group) if (!isMember.has(c)) stop('group-not-seated', { candidate: poll.standing[c].id });
  requireSmallest(poll, group.length, proof);
  hearing.verified('smallest-group', { group: idsOf(poll, group) });
  return group;
}

function termOrder(poll: Poll, objective: string | undefined, members: number[]): number[] {
  if (objective === 'av' || objective === 'approvals') return bySupport(poll, members);
  return [...rounds(poll, [thiele(poll, 'seqpav')], members)];
}

function requireTerms(hearing: Hearing, order: number[]): void {
  const { record, poll } = hearing;
  const waiting = idsOf(poll, order);
  const expected = new Map<string, string>();
  for (const { name, seats } of poll.request.committee?.terms ?? [])
    for (const id of waiting.splice(0, seats)) expected.set(id, name);
  for (const candidate of [...expected.keys(), ...record.terms!.keys()])
    if (record.terms!.get(candidate) !== expected.get(candidate))
      stop('wrong-term', { candidate, expected: expected.get(candidate) ?? null });
  hearing.verified('terms-right', {});
}
