import { JustifyAnswer, JustifyRequest } from '../../openapi/justify.js';
import { elect, type Verdict } from '../../src/committees/elect.js';
import { relax } from '../../src/committees/relax.js';
import { readBylaws } from '../../src/requirements/bylaws.js';
import { Engines } from '../../src/solver/engines.js';
import { Deadline, notingIfCutShort } from '../../src/deadline.js';
import { formatWeight } from '../../src/election/election.js';
import { Tally } from '../../src/election/tally.js';
import { findGroup } from '../../src/groups/find-group.js';
import type { Group } from '../../src/groups/group.js';
import { proveSmallest, type ProofAttempt } from '../../src/groups/prove.js';
import { committeeWarnings, describeCommittee } from './committee-answer.js';
import { explained, unexplained } from './explanation.js';
import { Phrases } from './phrases.js';
import { Drafts } from './drafts.js';
import { openElection } from '../input/election.js';
import { describeGroup, proofWarnings } from './group-answer.js';
import { groupOptionsOf } from './group-options.js';
import { withRelaxation } from './relaxation-answer.js';
import { justifyCsv } from '../output/justify-csv.js';
import { timeWarnings, type Operation } from '../operation.js';

const LARGE_FOR_GLPK = 500;
const DRAFT_MS = 500;

export const justifyOperation: Operation<typeof JustifyRequest, typeof JustifyAnswer> = {
  request: JustifyRequest,
  answer: JustifyAnswer,
  writers: { 'text/csv': justifyCsv },
  run(request, context) {
    const { deadline, onDraft } = context;
    const groupOptions = groupOptionsOf(request);
    const { algorithm, axiom = 'jr' } = groupOptions;
    const input = request.committee ?? {};
    const { election, summary, warnings } = openElection(request, context);
    const { bylaws, warnings: requirementWarnings } = readBylaws(election, input);
    const support = Tally.ofAll(election);
    const phrases = new Phrases(election, bylaws, request, support.all());
    const candidates = election.candidates.map(({ id, name }, c) => ({
      id,
      name,
      support: formatWeight(election, support.of(c)),
    }));
    const answer = (group: Group, verdict: Verdict, isLate: boolean, proof?: ProofAttempt): JustifyAnswer => ({
      election: summary,
      group: describeGroup(election, summary.digest, group, proof),
      committee: describeCommittee(election, summary.digest, bylaws, verdict, phrases),
      candidates,
      warnings: [
        ...warnings,
        ...requirementWarnings,
        ...proofWarnings(proof, axiom),
        ...committeeWarnings(election, verdict),
        ...timeWarnings(isLate),
      ],
    });
    return Engines.lend(election, (engines) => {
      const draftOf = (group: Group): JustifyAnswer =>
        answer(group, elect(engines, { ...bylaws, method: 'extend' }, group, Deadline.after(DRAFT_MS)), true);
      const drafts = new Drafts(onDraft && ((group) => onDraft(draftOf(group))));
      // On a large model GLPK can overrun its time limit by far, and then the thread is ended.
      if (algorithm === 'ilp' && election.weights.length > LARGE_FOR_GLPK)
        drafts.send(findGroup(election, { algorithm: 'greedy-cc' }, deadline));
      const onProgress = (group: Group): void => drafts.sendIfDue(group);
      const group = findGroup(
        election,
        { onProgress, ...groupOptions },
        deadline.share(request.committee ? 0.4 : 0.97),
      );
      if (request.committee ?? request.proof) drafts.sendIfDue(group);
      const { result: verdict, wasCut } = notingIfCutShort(deadline, (own) => elect(engines, bylaws, group, own));
      const relaxed =
        verdict.status === 'infeasible'
          ? relax(engines, bylaws, input, verdict.conflict, group, deadline.share(0.9))
          : undefined;
      const isLate = deadline.missed;
      const proof = request.proof ? proveSmallest(election, group.members.length, deadline) : undefined;
      const plain = withRelaxation(answer(group, verdict, isLate, proof), election, input.constraints ?? [], relaxed);
      if (!request.explain || !('seats' in verdict)) return plain;
      // A recount can only be compared with a count that was finished.
      if (wasCut) return unexplained(plain);
      onDraft?.(unexplained(plain));
      const { emptyBallots } = request;
      return explained(plain, { engines, bylaws, group, groupOptions, emptyBallots }, verdict, phrases, deadline);
    });
  },
};
