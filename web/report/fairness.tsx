import { counted } from '../../src/wording.js';
import { shareOfOneSeat } from './demands.js';
import type { Field } from './field.js';
import type { Outcome } from './outcome.js';
import type { Section } from './parts.js';

export function fairnessSection({ request, answer }: Outcome, field: Field): Section {
  const { election, committee, group } = answer;
  const { k, quota, totalWeight } = election;
  const total = Number(totalWeight);
  const fewest = quota === 'hare' ? Math.ceil(total / k) : Math.floor(total / (k + 1)) + 1;
  const aim = (request.group?.axiom ?? 'jr') === 'jr' ? 'a voice' : 'its proportional share';
  const example = `${field.names(group.members)} would do it${group.size > 1 ? ' between them' : ''}.`;
  const body = (
    <>
      <p>
        Voters who approve a candidate in common deserve a seat when they cast {shareOfOneSeat(election)} of the vote
        {!field.isWeighted && `, which here is ${counted(fewest, 'ballot')}`}.{' '}
        {committee.certificate ? (
          <>
            <strong class="met">Every such group has a voice:</strong> at least one of its voters approves a member.
          </>
        ) : (
          <>
            <strong class="unmet">One such group has no voice:</strong> none of its voters approves a member.
          </>
        )}
      </p>
      <p>
        {group.size === 0
          ? 'No group of like-minded voters is that large, so any committee would pass this test.'
          : group.status === 'optimal'
            ? `It takes ${group.size < k ? 'only ' : ''}${group.size} of the ${counted(k, 'seat')} to give every such group ${aim}, and it cannot be done with fewer.`
            : `Giving every such group ${aim} takes between ${group.lowerBound} and ${counted(group.size, 'seat')}. The exact number was not found.`}
      </p>
      {group.size > 0 && (
        <p class="hint">For example, {example} This only illustrates the number, and is not the list of winners.</p>
      )}
    </>
  );
  return { id: 'fairness', title: 'Fairness', body };
}
