import { say } from '../../messages/message.js';
import { prose } from '../../messages/worded.js';
import type { Finding } from '../../openapi/verify.js';
import { ceilDivide } from '../../src/arithmetic.js';
import type { AuditResult, Improvement } from '../../src/axioms/audit.js';
import type { Coalition } from '../../src/axioms/coalitions.js';
import type { Witness } from '../../src/axioms/cohesive-blocs.js';
import type { UnservedBloc } from '../../src/axioms/ejr-plus.js';
import type { AuditName } from '../../src/axioms/index.js';
import { formatWeight, idsOf, type Ballot, type Election } from '../../src/election/election.js';
import { weightOfAll } from '../../src/election/tally.js';
import { describePrices } from './prices.js';

const MILLION = 1_000_000n;

/** What an audit found, in words and in the request's own ids, positions and weights. */
export function describeFinding(election: Election, axiom: AuditName, finding: AuditResult): Finding {
  const { holds, witness: found, coalition, improvement, nearest } = finding;
  if (coalition) return describeCoalition(election, coalition);
  if (improvement) return describeImprovement(election, improvement);
  if (finding.prices) return describePrices(election, finding.prices);
  const title = say('audit-title', { axiom, acronym: axiom.toUpperCase() });
  const margin = nearest === undefined ? undefined : marginOf(election, nearest, holds === true);
  if (holds === null) return { holds, ...prose(say('audit-undecided', { title })) };
  if (!found) {
    const sentences = [say('audit-holds', { title })];
    if (margin?.candidate) {
      const percent = String(Math.floor(margin.share * 1000) / 10);
      // Under EJR+, a larger group may be further from its own, higher quota.
      sentences.push(say(axiom === 'jr' ? 'audit-margin-largest' : 'audit-margin-nearest', { percent }));
    }
    return { holds, ...prose(...sentences), margin };
  }
  const witness = describeWitness(election, found);
  const { weight, candidates, level: seats } = witness;
  const isJoint = seats > 1 && (axiom === 'pjr' || axiom === 'pjr+');
  const said = say(isJoint ? 'audit-bloc-jointly-short' : 'audit-bloc-each-short', { weight, candidates, seats });
  return { holds, ...prose(said), witness, margin };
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
  const { candidates: ids, weight } = coalition;
  const complaint =
    ids.length === 1
      ? say('audit-coalition-unrepresented', { candidate: ids[0] })
      : level === undefined
        ? say('audit-coalition-prefers', { candidates: ids })
        : say('audit-coalition-level', { level, candidates: ids });
  return { holds: false, ...prose(say('audit-coalition', { weight, seats: ids.length }), complaint), coalition };
}

function describeImprovement(election: Election, { candidates, joining, leaving, ballots }: Improvement): Finding {
  const improvement = { candidates: idsOf(election, candidates), ...describeBloc(election, ballots) };
  const swap = { joining: idsOf(election, joining), leaving: idsOf(election, leaving), weight: improvement.weight };
  return { holds: false, ...prose(say('audit-improvement', swap)), improvement };
}

export function describeBloc(election: Election, ballots: readonly Ballot[]): { ballots: number[]; weight: string } {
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
