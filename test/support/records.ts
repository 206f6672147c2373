// Requests for records, and who wins them by brute force.
import fc from 'fast-check';
import { Random } from '../../src/random.js';
import { approves, exact } from './oracle.js';
import { committeesMeeting, electionsWithRequirements, optimalCommittees } from './requirements.js';
import { RULE_NAMES as OPTIMIZING, ruleValue } from './rules.js';
import { roundsOf } from './sequential.js';
import { run } from './tasks.js';

export const recordOf = (request, options = {}) => run('record', { title: 'Board', ...request }, options);
export const check = (record, options = {}) => run('checkRecord', record, options);
export const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Elections under this way to choose, some with a withdrawn candidate and empty ballots. */
export function requestsBy(choice) {
  return fc.tuple(electionsWithRequirements(), fc.noBias(fc.nat())).map(([request, seed]) => {
    const random = new Random(seed);
    const axiom = choice.rule && random.below(2) ? 'none' : request.committee.axiom;
    const committee = { ...request.committee, maximize: undefined, axiom, ...choice };
    const emptyBallots = [undefined, 'count', 'ignore'][random.below(3)];
    // One ballot is sure to count, even if the empty ones do not.
    const ballots = [...request.ballots, [request.candidates[random.below(request.candidates.length)].id]];
    if (random.below(2)) return asJson({ ...request, ballots, emptyBallots, committee });
    const gone = { id: 'gone', withdrawn: true, attributes: { gender: 'x' } };
    const candidates = request.candidates.toSpliced(random.below(3), 0, gone);
    ballots.push(['gone'], ['gone', request.candidates[0].id]);
    return asJson({ ...request, candidates, ballots, emptyBallots, committee });
  });
}

function asCounted(request) {
  const candidates = request.candidates.filter(({ withdrawn }) => !withdrawn);
  const ballots = request.ballots
    .map((ballot) => ({
      approves: candidates.map(({ id }) => id).filter((id) => approves(ballot, id)),
      weight: ballot.weight ?? 1,
    }))
    .filter((ballot) => exact(ballot.weight) > 0n && (ballot.approves.length > 0 || request.emptyBallots !== 'ignore'));
  return { ...request, candidates, ballots };
}

/** Sorted ids, or null if no committee is allowed. Undefined under the default rule, which has no one answer. */
export function winnersOf(given) {
  const request = asCounted(given);
  const { rule = 'justifying-group', maximize, method } = request.committee;
  const allowed = optimalCommittees(request, () => 0n);
  if (allowed.length === 0) return null;
  if (method === 'extend' || (rule === 'justifying-group' && !maximize)) return undefined;
  if (maximize) return optimalCommittees(request)[0].toSorted();
  if (OPTIMIZING.includes(rule))
    return optimalCommittees(request, (set) => ruleValue(request, rule, set))[0].toSorted();
  const [tieOrder] = committeesMeeting({ ...request, k: request.candidates.length }, []);
  const fits = (members) => allowed.some((set) => members.every((id) => set.includes(id)));
  return roundsOf(request, tieOrder, fits)
    .map(({ id }) => id)
    .sort();
}

export function isTrue({ request, members }) {
  return JSON.stringify(members && members.toSorted()) === JSON.stringify(winnersOf(request));
}
