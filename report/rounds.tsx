import type { JSX } from 'preact';
import { say } from '../messages/message.js';
import type { AnyCommittee } from '../openapi/committee.js';
import { Bar } from './bar.js';
import { amountLess } from './holdings.js';
import type { Lineup } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { Table, type ResultSection } from './parts.js';
import { figure, isolated, money, shown, words } from './say.js';

type AnswerRound = NonNullable<AnyCommittee['rounds']>[number];

/** Two decimals, unless they would hide a small figure or make a close round look like a tie. */
function figuresOf({ votes, runnerUp }: AnswerRound): string[] {
  const exact = runnerUp ? [votes, runnerUp.votes] : [votes];
  const rough = exact.map((figure) =>
    /^\d{1,12}\.\d{3}/.test(figure) && Number(figure) >= 0.1 ? Number(figure).toFixed(2) : figure,
  );
  return rough[0] === rough[1] && exact[0] !== exact[1] ? exact : rough;
}

export function roundsSection({ answer }: CountOutcome, lineup: Lineup): ResultSection | undefined {
  const { rounds, share } = answer.committee;
  const { budget } = answer.election;
  if (!rounds) return undefined;
  const mostVotes = rounds.reduce((most, { votes }) => Math.max(most, Number(votes)), 0);
  let left = budget ?? '0';
  const rows = rounds.map((round, i) => {
    const { id, tiedWith, tiedCount, passedOver, completion } = round;
    const { name, cost } = lineup.get(id) ?? {};
    const [votes] = figuresOf(round);
    const remarks = [
      completion !== undefined &&
        completion !== rounds[i - 1]?.completion &&
        say('report-round-completion', { completion }),
      tiedCount > 0 && say('report-round-level', { others: tiedWith, othersCount: tiedCount }),
      passedOver.length > 0 && say('report-round-passed-over', { others: passedOver.map(({ id }) => id) }),
    ].filter((remark) => remark !== false);

    left = amountLess(left, cost ?? 0);
    const element = (
      <tr>
        <th scope="row">{i + 1}</th>
        <td>
          {isolated(lineup.name(id))}
          {remarks.length > 0 && <p class="hint">{shown(remarks)}</p>}
        </td>
        <td class="figures">
          {figure(votes)}
          <Bar pieces={[{ size: votes, tone: 2 }]} whole={mostVotes} />
        </td>
        {budget === undefined ? (
          <RunnerUp round={round} lineup={lineup} whole={mostVotes} />
        ) : (
          <>
            <td class="number">{money(cost ?? '0')}</td>
            <td class="figures">
              {money(left)}
              <Bar
                pieces={[
                  { size: left, tone: 'plain' },
                  { size: cost ?? 0, tone: 3 },
                ]}
                whole={budget}
              />
            </td>
          </>
        )}
      </tr>
    );
    return { name, cost, element };
  });
  const columns = lineup.isBudget
    ? (['round', 'candidate', 'votes', 'cost', 'left'] as const)
    : (['round', 'winner', 'votes', 'runner-up', 'votes'] as const);
  const head = columns.map((column) => (
    <th
      scope="col"
      class={column === 'cost' ? 'number' : column === 'votes' || column === 'left' ? 'figures' : undefined}
    >
      {words(`report-column-${column}`)}
    </th>
  ));
  const body = (
    <>
      <p class="intro">
        {words('report-rounds-intro')}{' '}
        {share !== undefined && words('report-rounds-share', { share, isWeighted: lineup.isWeighted })}
      </p>
      <Table kind="rounds" label={say('report-rounds')} head={head} rows={rows} />
    </>
  );
  return { id: 'rounds', title: say('report-round-by-round'), body };
}

function RunnerUp({ round, lineup, whole }: { round: AnswerRound; lineup: Lineup; whole: number }): JSX.Element {
  const [, votes] = figuresOf(round);
  if (!round.runnerUp) return <td colSpan={2}>–</td>;
  return (
    <>
      <td>{isolated(lineup.name(round.runnerUp.id))}</td>
      <td class="figures">
        {figure(votes)}
        <Bar pieces={[{ size: votes, tone: 'plain' }]} whole={whole} />
      </td>
    </>
  );
}
