import type { Static } from 'typebox';
import { say } from '../messages/message.js';
import { prose } from '../messages/worded.js';
import { StructureAnswer, StructureRequest } from '../openapi/structure.js';
import { addIfNew } from '../src/collections.js';
import { unlessOutOfTime } from '../src/deadline.js';
import { buildElection } from '../src/election/build.js';
import { malformed, unprocessable } from '../src/input-error.js';
import { enforce, type Limits } from '../src/limits.js';
import { approvedBy, treeOfIntervals } from '../src/research/intervals.js';
import { findTree, type Tree } from '../src/groups/tree-representation.js';
import { answerTooLarge, listedBytes } from './answer-size.js';
import { refuseLargeElection } from './generate.js';
import type { Operation } from './operation.js';

type FoundStructure = Static<typeof StructureAnswer>;
type Intervals = NonNullable<Static<typeof StructureRequest>['intervals']>;

export const structureOperation: Operation<typeof StructureRequest, typeof StructureAnswer> = {
  request: StructureRequest,
  answer: StructureAnswer,
  run({ intervals, ...request }, { limits, deadline, origin }) {
    const { ballots, k = 1 } = request;
    if (intervals) {
      const spare = Object.keys(request).find((field) => field !== 'timeLimitMs');
      if (spare) throw unprocessable('unused-option', `/${spare}`, say('structure-field-beside-intervals'));
      return fromIntervals(intervals, limits);
    }
    if (!ballots) throw malformed('invalid-request', '/ballots', say('structure-nothing-sent'));
    const { election, warnings: ofBallots } = buildElection({ ...request, ballots, k }, limits);
    const tree = unlessOutOfTime(() => findTree(election, deadline));
    // Empty ballots have no bearing on a tree.
    const warnings = [...origin.warnings, ...ofBallots.filter(({ code }) => code !== 'empty-ballots')];
    if (tree)
      return {
        ...describe(
          tree,
          election.candidates.map(({ id }) => id),
        ),
        warnings,
      };
    if (tree === undefined) return { exists: null, tree: null, ...prose(say('structure-undecided')), warnings };
    return { exists: false, tree, ...prose(say('structure-no-tree')), warnings };
  },
};

function fromIntervals(intervals: Intervals, limits: Limits): FoundStructure {
  const { candidates, voters } = intervals;
  enforce(limits, 'candidates', candidates.length, { pointer: '/intervals/candidates' });
  refuseLargeElection(voters.length, candidates.length, limits, '/intervals/voters');
  for (const [name, list] of Object.entries(intervals)) {
    const reversed = list.findIndex(({ from, to }) => from > to);
    if (reversed >= 0)
      throw unprocessable('reversed-interval', `/intervals/${name}/${reversed}`, say('structure-reversed-interval'));
  }
  const ids = candidates.map(({ id }) => String(id));
  const seen = new Set<string>();
  const repeated = ids.findIndex((id) => !addIfNew(seen, id));
  if (repeated >= 0) {
    throw unprocessable(
      'duplicate-candidate',
      `/intervals/candidates/${repeated}`,
      say('structure-candidate-twice', { id: ids[repeated] }),
    );
  }
  const sizes = ids.map(listedBytes);
  let bytes = 0;
  for (const voter of voters) {
    for (const c of approvedBy(voter, candidates)) bytes += sizes[c];
    if (bytes > limits.answerBytes) throw answerTooLarge(limits, say('limit-cure-fewer-voters'), '/intervals');
  }
  const ballots = voters.map((voter) => approvedBy(voter, candidates).map((c) => ids[c]));
  return { ...describe(treeOfIntervals(candidates), ids), election: { candidates: ids, ballots }, warnings: [] };
}

function describe({ order: [root, ...rest], parents }: Tree, ids: readonly string[]): Omit<FoundStructure, 'warnings'> {
  const tree = { root: ids[root], edges: rest.map((child) => [ids[parents[child]], ids[child]]) };
  return { exists: true, tree, ...prose(say('structure-tree')) };
}
