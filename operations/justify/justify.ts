import { JustifyAnswer, JustifyRequest, type AnyJustifyAnswer } from '../../openapi/justify.js';
import { withCount, type Count } from '../../src/committees/count.js';
import { relax } from '../../src/committees/relax.js';
import type { Seat } from '../../src/committees/seat.js';
import { reasonsForSeats } from '../../src/committees/seat-reasons.js';
import { awardTerms } from '../../src/committees/terms.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import { Deadline, notingIfCutShort } from '../../src/deadline.js';

import { formatDecimal } from '../../src/election/decimal.js';
import { idsOf } from '../../src/election/election.js';
import { Tally } from '../../src/election/tally.js';
import type { ProofAttempt } from '../../src/groups/prove.js';
import { readBylaws } from '../../src/requirements/bylaws.js';
import { openElection } from '../input/election.js';
import { differencesFromFile } from '../input/file-budget.js';
import { timeWarnings, type Operation, type WorkPart } from '../operation.js';
import { justifyCsv } from '../output/justify-csv.js';
import { boardWarnings, describeBoard } from './board-answer.js';
import { checkedProof } from './checked-proof.js';
import { committeeWarnings, describeCommittee } from './committee-answer.js';
import { explained, unexplained } from './explanation.js';
import { describeGroup, proofWarnings } from './group-answer.js';
import { groupOptionsOf } from './group-options.js';
import { Phrases } from './phrases.js';
import { withRelaxation } from './relaxation-answer.js';

export const justifyOperation: Operation<typeof JustifyRequest, typeof JustifyAnswer> = {
  request: JustifyRequest,
  answer: JustifyAnswer,
  writers: { 'text/csv': justifyCsv },
  run(request, context) {
    const { deadline, onDraft } = context;
    const groupOptions = groupOptionsOf(request);
    const input = request.committee ?? {};
    const { election, summary, warnings } = openElection(request, context);
    const { bylaws, warnings: ofBylaws } = readBylaws(election, input);

    const phrases = new Phrases(election, bylaws, request.lots !== undefined, Tally.ofAll(election).all());
    const candidates = election.candidates.map(({ id, name, cost }, c) => ({
      id,
      name,
      support: phrases.approvalsAsCast[c],
      cost: election.budget && cost && formatDecimal(cost),
    }));
    const describe = (count: Count, seats: Seat[], late: WorkPart[] = [], proof?: ProofAttempt): AnyJustifyAnswer => {
      const { verdict } = count;
      const members = 'members' in verdict ? verdict.members : [];
      const { result: award, wasCut } = notingIfCutShort(deadline, (own) => awardTerms(election, bylaws, members, own));
      const isCounted = 'members' in verdict && !count.unfinished.includes('committee');
      return {
        election: summary,
        group: describeGroup(election, summary.digest, count.group, proof),
        committee: Object.assign(
          describeCommittee(phrases, summary.digest, verdict, seats, award),
          describeBoard(election),
        ),
        candidates,
        warnings: [
          ...warnings,
          ...ofBylaws,
          ...proofWarnings(proof, groupOptions.axiom),
          ...committeeWarnings(election, verdict),
          ...(isCounted ? differencesFromFile(request, context.origin, idsOf(election, members)) : []),
          ...boardWarnings(election, members, award),
          ...timeWarnings([...count.unfinished, ...late, ...(wasCut ? (['terms'] as const) : [])]),
        ],
      };
    };
    const sendDraft = (draft: Count): void =>
      onDraft?.(describe(draft, reasonsForSeats(draft, Deadline.after(0)).result));
    const options = {
      group: groupOptions,
      isGroupWanted: true,
      isExplained: request.explain,
      onDraft: onDraft && sendDraft,
    };

    return withCount(election, bylaws, options, deadline, (count) => {
      const { verdict, group } = count;
      const { result: seats, wasCut } = reasonsForSeats(count, deadline);
      const relaxed = notingIfCutShort(deadline.share(SHARE_OF_TIME.relaxation), (own) =>
        verdict.status === 'infeasible' && !election.budget ? relax(count, input, verdict.conflict, own) : undefined,
      );
      const late: WorkPart[] = wasCut ? ['reasons'] : relaxed.wasCut ? ['relaxation'] : [];
      if (request.proof) onDraft?.(describe(count, seats, late, 'out-of-time'));
      const proof = request.proof ? checkedProof(request, { election, summary }, group.members, context) : undefined;
      const plain = withRelaxation(
        describe(count, seats, late, proof),
        election,
        input.constraints ?? [],
        relaxed.result,
      );
      if (!request.explain || !('members' in verdict)) return plain;
      // A recount can only be compared with a count that was finished. It builds on the same group.
      if (count.unfinished.includes('committee')) return unexplained(plain);
      onDraft?.(unexplained(plain));
      return explained(plain, count, verdict, seats, phrases, deadline);
    });
  },
};
