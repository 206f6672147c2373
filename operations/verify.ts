import { VerifyAnswer, VerifyRequest, type Finding as FindingAnswer } from '../openapi/verify.js';
import { ceilDivide } from '../src/arithmetic.js';
import { AXIOMS, type Finding } from '../src/axioms/audit.js';
import type { Coalition } from '../src/axioms/coalitions.js';
import type { Witness } from '../src/axioms/cohesive-blocs.js';
import type { UnservedBloc } from '../src/axioms/ejr-plus.js';
import { audit, AUDITS, type AuditName } from '../src/axioms/index.js';
import type { Improvement } from '../src/axioms/pareto.js';
import { addIfNew } from '../src/collections.js';
import { formatWeight, idsOf, type Ballot, type Candidate, type Election } from '../src/election/election.js';
import { candidateFinder } from '../src/election/roster.js';
import { weightOfAll } from '../src/election/tally.js';
import { senseless } from '../src/input-error.js';
import { counted, quote, quoteAll } from '../src/wording.js';
import { toCsv } from './output/csv.js';
import { describePrices } from './output/prices.js';
import { openElection } from './input/election.js';
import type { Operation } from './operation.js';
import { verifyRequirements } from './verify-requirements.js';

const MILLION = 1_000_000n;

export const verifyOperation: Operation<typeof VerifyRequest, typeof VerifyAnswer> = {
  request: VerifyRequest,
  answer: VerifyAnswer,
  writers: {
    'text/csv': ({ axioms, requirements = [] }) =>
      toCsv([
        ...Object.entries(axioms).map(([axiom, { holds, margin, message }]) => ({
          axiom,
          holds,
          margin: margin?.share,
          message,
        })),
        ...requirements.map(({ requirement, holds, message }) => ({
          axiom: requirement,
          holds,
          margin: undefined,
          message,
        })),
      ]),
  },
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    const members = readMembers(election, request.members);
    if (members.length !== election.k) {
      const message = `There ${members.length === 1 ? 'is' : 'are'} ${counted(members.length, 'member')} for k = ${election.k}. The quota uses k.`;
      warnings.push({ code: 'not-k-members', message });
    }
    const { committee, axioms: names = AXIOMS } = request;
    const { deadline } = context;
    const judgeAxiom = (axiom: 'jr' | 'ejr+'): FindingAnswer =>
      describe(election, axiom, AUDITS[axiom].judge(election, members, deadline, new Map()));
    const share = deadline.share(1 / (1 + new Set(names.filter((name) => AUDITS[name].effort > 0)).size));
    const required = committee && verifyRequirements(election, members, committee, judgeAxiom, share);
    const findings = audit(election, members, names, deadline);
    const axioms = Object.fromEntries(
      [...findings].map(([axiom, finding]) => [axiom, describe(election, axiom, finding)]),
    );
    return {
      election: summary,
      axioms,
      requirements: required?.findings,
      warnings: [...warnings, ...(required?.warnings ?? [])],
    };
  },
};

function readMembers(election: Election, ids: readonly (string | number)[]): Candidate[] {
  const find = candidateFinder(election);
  const members = new Set<Candidate>();
  ids.forEach((id, i) => {
    if (addIfNew(members, find(id, `/members/${i}`))) return;
    throw senseless('duplicate-member', `/members/${i}`, `${quote(String(id))} is named twice. Name each member once.`);
  });
  return [...members];
}

function describe(election: Election, axiom: AuditName, finding: Finding): FindingAnswer {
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
): NonNullable<FindingAnswer['witness']> {
  return {
    level,
    candidates: idsOf(election, candidates),
    members: members && idsOf(election, members),
    ...describeBloc(election, ballots),
  };
}

function describeCoalition(election: Election, { candidates, level, ballots }: Coalition): FindingAnswer {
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

function describeImprovement(
  election: Election,
  { candidates, joining, leaving, ballots }: Improvement,
): FindingAnswer {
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
function marginOf(election: Election, bloc: UnservedBloc | null, holds: boolean): FindingAnswer['margin'] {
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
