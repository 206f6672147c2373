import type { Committee } from '../../openapi/committee.js';
import { violations } from '../../src/axioms/ejr-plus.js';
import { certify } from '../../src/certificates/certificate.js';
import type { Conflict } from '../../src/requirements/conflict.js';
import type { Verdict } from '../../src/committees/elect.js';
import { displacedBy } from '../../src/committees/explain.js';
import { Headcount } from '../../src/requirements/headcount.js';
import type { Requirements } from '../../src/requirements/requirements.js';
import type { Reason } from '../../src/committees/seat.js';
import { formatWeight, idsOf, type Election } from '../../src/election/election.js';
import { counted, quote, type Warning } from '../../src/wording.js';

const MOST_TIES_NAMED = 100;

const EXPLANATIONS: Record<Reason, string> = {
  included: 'The organiser required this member.',
  representation: 'Helps to represent the large groups of like-minded voters.',
  rules: 'Sits because a requirement kept out someone who ranks higher.',
  proportional: 'Had the most support, counting less for voters who have members.',
  approvals: 'Had the most approvals for a free seat.',
  coverage: 'Reached the most voters without a member.',
  score: 'Had the highest score for a free seat.',
};

const UNKNOWN =
  'No committee was found, though one may exist. Use the method "auto" or "ilp", with a higher "timeLimitMs".';

export function describeCommittee(
  election: Election,
  digest: string,
  requirements: Requirements,
  verdict: Verdict,
): Committee {
  const { status } = verdict;
  if (status === 'unknown') return { members: null, status, seats: [], message: UNKNOWN };
  if (status === 'infeasible') {
    const conflict = verdict.conflict.requirements.map(({ pointer }) => pointer);
    return { members: null, status, seats: [], conflict, message: inWords(election, verdict.conflict) };
  }
  const { objective, classes } = requirements;
  const members = verdict.seats.map(({ candidate }) => candidate);
  return {
    members: idsOf(election, members),
    status,
    seats: verdict.seats.map(({ candidate, reason, tiedWith }) => ({
      id: election.candidates[candidate].id,
      name: election.candidates[candidate].name,
      reason,
      explanation: EXPLANATIONS[reason],
      tiedWith: idsOf(election, tiedWith.slice(0, MOST_TIES_NAMED)),
      tiedCount: tiedWith.length,
    })),
    imbalance: classes.length > 0 ? new Headcount(election, requirements, members).imbalance : undefined,
    objective: objective && { name: objective.name, value: objective.format(objective.valueOf(members)) },
    alternative: verdict.alternative && idsOf(election, verdict.alternative),
    displaced: idsOf(election, displacedBy(election, requirements, members)),
    certificate: certify(election, digest, members),
  };
}

export function committeeWarnings(election: Election, verdict: Verdict): Warning[] {
  if (verdict.status === 'unknown') return [];
  if (verdict.status === 'infeasible') {
    const message = 'The conflict is proved, but time ran out before each of its requirements was shown to be needed.';
    return verdict.conflict.minimal ? [] : [{ code: 'conflict-not-minimal', message }];
  }
  const members = verdict.seats.map(({ candidate }) => candidate);
  const ejrPlus = violations(election, members)
    .slice(0, 1)
    .map(({ candidate, level, weight }) => ({
      code: 'fails-ejr-plus',
      message:
        `The committee satisfies JR, but not EJR+: supporters of ${quote(election.candidates[candidate].id)} with a ` +
        `weight of ${formatWeight(election, weight)} deserve ${counted(level, 'seat')}, and each approves fewer ` +
        'members. To require EJR+, set the committee\'s "axiom" to "ejr+".',
    }));
  return verdict.warning ? [verdict.warning, ...ejrPlus] : ejrPlus;
}

function inWords({ k }: Election, { requirements }: Conflict): string {
  const phrases = requirements.map(({ phrase }) => phrase);
  const list = new Intl.ListFormat('en-GB').format(phrases);
  return `No committee of ${k} can ${list}${phrases.length > 1 ? ' at the same time' : ''}.`;
}
