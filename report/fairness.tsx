import { say } from '../messages/message.js';
import { shareOfOneSeat } from './demands.js';
import type { Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import type { ResultSection } from './parts.js';
import { words } from './say.js';

export function fairnessSection({ request, answer }: CountOutcome, lineup: Lineup): ResultSection {
  const { election, committee, group } = answer;
  const { k, quota, totalWeight } = election;
  const total = Number(totalWeight);
  const fewest = quota === 'hare' ? Math.ceil(total / k) : Math.floor(total / (k + 1)) + 1;
  const { size, members } = group;
  const isJr = (request.group?.axiom ?? 'jr') === 'jr';
  const need =
    group.status === 'optimal'
      ? words('report-group-size', { size, k, isFewer: size < k, isJr })
      : words('report-group-bounds', { size, isJr });
  const body = (
    <>
      {(lineup.sitting.length > 0 || request.committee?.minSupport) && (
        <p class="intro">{words('report-fairness-scope', { k })}</p>
      )}
      <p>
        {words('report-deserving', { share: shareOfOneSeat(election), isWeighted: lineup.isWeighted, fewest })}{' '}
        {words(committee.certificate ? 'report-all-have-voice' : 'report-one-has-no-voice')}
      </p>
      <p>{size === 0 ? words('report-no-large-group') : need}</p>
      {size > 0 && <p class="hint">{words('report-group-example', { members, size })}</p>}
    </>
  );
  return { id: 'fairness', title: say('report-fairness'), body };
}
