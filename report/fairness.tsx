import type { JSX } from 'preact';
import { say, type Message } from '../messages/message.js';
import { messageOf, type Warning } from '../messages/worded.js';
import { plainDecimal } from '../src/election/decimal.js';
import { shareOfOneSeat } from './demands.js';
import type { Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import type { ResultSection } from './parts.js';
import { shown, words } from './say.js';

export const isAboutFairness = ({ code }: Warning): boolean => code === 'fails-jr' || code === 'fails-ejr-plus';

/** Whether the result is fair, in one sentence. Every count is audited for EJR+, and warns if it fails. */
export function FairnessVerdict({
  outcome: { answer },
  lineup,
}: {
  outcome: CountOutcome;
  lineup: Lineup;
}): JSX.Element | false {
  const failure = answer.warnings.find(isAboutFairness);
  const hasStruck = lineup.standing.some(({ struckAs }) => struckAs === 'below');
  if (!failure)
    return (
      lineup.members.length > 0 && (
        <p class="verdict note good">
          {words('report-fair', { hasStruck })} {lineup.sitting.length > 0 && words('report-fair-sitting')}
        </p>
      )
    );
  return <p class={`verdict note ${failure.code === 'fails-jr' ? 'error' : 'warning'}`}>{shown(messageOf(failure))}</p>;
}

export function fairnessSection(outcome: CountOutcome, lineup: Lineup): ResultSection {
  const {
    request,
    answer: { election, committee, group },
  } = outcome;
  const { k = 0 } = election;
  const { size, members } = group;
  const [deserving, need] = lineup.isBudget ? ofBudget(outcome, lineup) : ofSeats(outcome, lineup);
  const body = (
    <>
      {(lineup.sitting.length > 0 || request.committee?.minSupport) && (
        <p class="intro">{words('report-fairness-scope', { k })}</p>
      )}
      <p>
        {shown(deserving)}{' '}
        {size > 0 && words(committee.certificate ? 'report-all-have-voice' : 'report-one-has-no-voice')}
      </p>
      <p>{size === 0 ? words('report-no-large-group') : shown(need)}</p>
      {size > 0 && <p class="hint">{words('report-group-example', { members, size })}</p>}
    </>
  );
  return { id: 'fairness', title: say('report-fairness'), body };
}

/** Who deserves a voice, and what it takes to give them one. */
function ofSeats({ request, answer: { election, group } }: CountOutcome, { isWeighted }: Lineup): [Message, Message] {
  const { k = 1, quota, totalWeight } = election;
  const total = Number(totalWeight);
  const fewest = quota === 'hare' ? Math.ceil(total / k) : Math.floor(total / (k + 1)) + 1;
  const { size } = group;
  const isJr = (request.group?.axiom ?? 'jr') === 'jr';
  return [
    say('report-deserving', { share: shareOfOneSeat(election), isWeighted, fewest }),
    group.status === 'optimal'
      ? say('report-group-size', { size, k, isFewer: size < k, isJr })
      : say('report-group-bounds', { size, isJr }),
  ];
}

function ofBudget({ answer: { election, group } }: CountOutcome, { isWeighted }: Lineup): [Message, Message] {
  const part = plainDecimal(Number((Number(election.budget) / Number(election.totalWeight)).toPrecision(6)));
  return [
    say('report-deserving-project', { part, isWeighted }),
    say('report-group-cost', { cost: group.cost ?? '0', isLeast: group.status === 'optimal' }),
  ];
}
