import type { JSX } from 'preact';
import { say } from '../messages/message.js';
import { Bar, type Tone } from './bar.js';
import { electorateOf, type VoterSplit } from './electorate.js';
import type { Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { Table, type ResultSection } from './parts.js';
import { figure, shown, words } from './say.js';
import { changeOfMembers } from './ties.js';
import { percent } from './percentage.js';

/** How many voters got none, one, two or more of their choices, beside what most votes would give them. */
export function votersSection(outcome: CountOutcome, lineup: Lineup): ResultSection {
  const { committee } = outcome.answer;
  const { byWinners, byMostVoted, mostVoted, total } = electorateOf(outcome);
  const { joining, leaving } = changeOfMembers(committee.members ?? [], mostVoted);
  const differs = joining.length + leaving.length > 0;
  const splits = differs ? [byWinners, byMostVoted] : [byWinners];
  const whole = Math.max(...splits.flat().map(Number));
  const cellOf = (split: VoterSplit, tone: Tone, got: number): JSX.Element => (
    <td>
      <b>{figure(split[got])}</b> <span class="hint">({shown(percent(split[got], total))})</span>
      <Bar pieces={[{ size: split[got], tone }]} whole={whole} />
    </td>
  );
  const rows = ([0, 1, 2, 3] as const).map((got) => ({
    element: (
      <tr>
        <th scope="row">{words('report-got', { got })}</th>
        {cellOf(byWinners, got, got)}
        {differs && cellOf(byMostVoted, 'plain', got)}
      </tr>
    ),
  }));
  const head = (
    <>
      <th scope="col">{words('report-column-got')}</th>
      <th scope="col">{words('report-column-this-result')}</th>
      {differs && <th scope="col">{words('rule-title-av')}</th>}
    </>
  );
  const title = say('report-voters');
  const body = (
    <>
      <p class="intro">
        {words('report-voters-intro', { isWeighted: lineup.isWeighted, differs })}{' '}
        {outcome.request.committee?.minSupport && words('report-voters-minimum')}
      </p>
      <Table kind="picture voters" label={title} head={head} rows={rows} />
    </>
  );
  return { id: 'voters', title, body };
}
