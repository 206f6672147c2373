import { say } from '../messages/message.js';
import { grouped } from '../messages/style.js';
import type { Committee } from '../openapi/committee.js';
import type { Lineup } from './lineup.js';
import { Table, type ResultSection } from './parts.js';
import { isolated, shown, words } from './say.js';

type AnswerRound = NonNullable<Committee['rounds']>[number];

/** Two decimals, unless they would hide a small figure or make a close round look like a tie. */
function figuresOf({ votes, runnerUp }: AnswerRound): string[] {
  const exact = runnerUp ? [votes, runnerUp.votes] : [votes];
  const rough = exact.map((figure) =>
    /^\d{1,12}\.\d{3}/.test(figure) && Number(figure) >= 0.1 ? Number(figure).toFixed(2) : figure,
  );
  return (rough[0] === rough[1] && exact[0] !== exact[1] ? exact : rough).map(grouped);
}

export function roundsSection({ rounds }: Committee, lineup: Lineup): ResultSection | undefined {
  if (!rounds) return undefined;
  const rows = rounds.map((round, i) => {
    const { id, runnerUp, tiedWith, tiedCount, passedOver, completion } = round;
    const [votes, nextVotes] = figuresOf(round);
    const remarks = [
      completion !== undefined && !rounds[i - 1]?.completion && say('report-round-completion', { completion }),
      tiedCount > 0 && say('report-round-level', { others: tiedWith, othersCount: tiedCount }),
      passedOver.length > 0 && say('report-round-passed-over', { others: passedOver.map(({ id }) => id) }),
    ].filter((remark) => remark !== false);
    return (
      <tr>
        <th scope="row">{i + 1}</th>
        <td>
          {isolated(lineup.name(id))}
          {remarks.length > 0 && <p class="hint">{shown(remarks)}</p>}
        </td>
        <td class="number">{votes}</td>
        <td>{runnerUp ? isolated(lineup.name(runnerUp.id)) : '–'}</td>
        <td class="number">{nextVotes}</td>
      </tr>
    );
  });
  const head = (['round', 'winner', 'votes', 'runner-up', 'votes'] as const).map((column) => (
    <th scope="col" class={column === 'votes' ? 'number' : undefined}>
      {words(`report-column-${column}`)}
    </th>
  ));
  const body = (
    <>
      <p class="intro">{words('report-rounds-intro')}</p>
      <Table kind="rounds" label={say('report-rounds')} head={head} rows={rows} />
    </>
  );
  return { id: 'rounds', title: say('report-round-by-round'), body };
}
