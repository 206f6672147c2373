import type { Finding } from '../../openapi/verify.js';
import { ceilDivide } from '../../src/arithmetic.js';
import type { AuditResult, Improvement } from '../../src/axioms/audit.js';
import type { Coalition } from '../../src/axioms/coalitions.js';
import type { Witness } from '../../src/axioms/cohesive-blocs.js';
import type { UnservedBloc } from '../../src/axioms/ejr-plus.js';
import { AUDITS, type AuditName } from '../../src/axioms/index.js';
import { formatWeight, idsOf, type Ballot, type Election } from '../../src/election/election.js';
import { weightOfAll } from '../../src/election/tally.js';
import { counted, quoteAll } from '../../src/wording.js';
import { describePrices } from './prices.js';

const MILLION = 1_000_000n;

/** What an audit found, in words and in the request's own ids, positions and weights. */
export function describeFinding(election: Election, axiom: AuditName, finding: AuditResult): Finding {
  const { holds, witness: found, coalition, improvement, nearest } = finding;
  if (coalition) return describeCoalition(election, coalition);
  if (improvement) return describeImprovement(election, improvement);
  if (finding.prices) return describePrices(election, finding.prices);
  const name = AUDITS[axiom].title;
  const margin = nearest === undefined ? undefined : marginOf(election, nearest, holds === true);
  if (holds === null) return { holds, message: `Time ran out before ${name} was decided. Raise "timeLimitMs".` };
  if (!found) {
    const near = margin?.candidate
      ? ` The largest unserved group has ${Math.floor(margin.share * 1000) / 10}% of its quota.`
      : '';
    return { holds, message: `The members satisfy ${name}.${near}`, margin };
  }
  const witness = describeWitness(election, found);
  const few = counted(witness.level, 'member');
  const lack =
    witness.level === 1
      ? 'none of them approves a member'
      : axiom === 'pjr' || axiom === 'pjr+'
        ? `between them they approve fewer than ${few}`
        : `none of them approves ${few}`;
  const message = `Voters with a weight of ${witness.weight} all approve ${quoteAll(witness.candidates)} and deserve ${counted(witness.level, 'seat')}, but ${lack}.`;
  return { holds, message, witness, margin };
}

function describeWitness(
  election: Election,
  { level, candidates, members, ballots }: Witness,
): NonNullable<Finding['witness']> {
  return {
    level,
    candidates: idsOf(election, candidates),
    members: members && idsOf(election, members),
    ...describeBloc(election, ballots),
  };
}

function describeCoalition(election: Election, { candidates, level, ballots }: Coalition): Finding {
  const coalition = { candidates: idsOf(election, candidates), level, ...describeBloc(election, ballots) };
  const ids = quoteAll(coalition.candidates);
  const complaint =
    candidates.length === 1
      ? `They all approve ${ids}, and none of them approves a member.`
      : level === undefined
        ? `Each of them approves more of ${ids} than of the members.`
        : `Each of them approves at least ${level} of ${ids}, but fewer than ${counted(level, 'member')}.`;
  const message = `Voters with a weight of ${coalition.weight} deserve ${counted(candidates.length, 'seat')}. ${complaint}`;
  return { holds: false, message, coalition };
}

function describeImprovement(election: Election, { candidates, joining, leaving, ballots }: Improvement): Finding {
  const improvement = { candidates: idsOf(election, candidates), ...describeBloc(election, ballots) };
  const swap = `${quoteAll(idsOf(election, joining))} in place of ${quoteAll(idsOf(election, leaving))}`;
  const message = `With ${swap}, voters with a weight of ${improvement.weight} would approve more members, and nobody fewer.`;
  return { holds: false, message, improvement };
}

function describeBloc(election: Election, ballots: readonly Ballot[]): { ballots: number[]; weight: string } {
  const merged = new Set(ballots);
  const positions: number[] = [];
  election.mergedInto.forEach((ballot, position) => merged.has(ballot) && positions.push(position));
  return { ballots: positions, weight: formatWeight(election, weightOfAll(election, ballots)) };
}

/** The share is rounded away from 1, so that it never contradicts the verdict. */
function marginOf(election: Election, bloc: UnservedBloc | null, holds: boolean): Finding['margin'] {
  if (!bloc) return { share: 0, weight: '0', level: 1, candidate: null };
  const { k, quota, total, candidates } = election;
  const [part, whole] = [bloc.weight * BigInt(quota === 'hare' ? k : k + 1) * MILLION, total * BigInt(bloc.level)];
  const share = Number(holds ? part / whole : ceilDivide(part, whole)) / Number(MILLION);
  return {
    share,
    weight: formatWeight(election, bloc.weight),
    level: bloc.level,
    candidate: candidates[bloc.candidate].id,
  };
}
