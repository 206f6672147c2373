import type { Committee } from '../../openapi/committee.js';
import type { Field } from './field.js';
import { Table, type Section } from './parts.js';
import { amount } from './words.js';

type Round = NonNullable<Committee['rounds']>[number];

const COMPLETIONS = { seqphragmen: 'sequential Phragmén', av: 'the number of approvals' };

/** Two decimals, unless they would hide a small figure or make a close round look like a tie. */
function figuresOf({ votes, runnerUp }: Round): string[] {
  const exact = runnerUp ? [votes, runnerUp.votes] : [votes];
  const rough = exact.map((figure) =>
    /^\d{1,12}\.\d{3}/.test(figure) && Number(figure) >= 0.1 ? Number(figure).toFixed(2) : figure,
  );
  return (rough[0] === rough[1] && exact[0] !== exact[1] ? exact : rough).map(amount);
}

export function roundsSection({ rounds }: Committee, field: Field): Section | undefined {
  if (!rounds) return undefined;
  const rows = rounds.map((round, i) => {
    const { id, runnerUp, tiedWith, tiedCount, passedOver, completion } = round;
    const [votes, nextVotes] = figuresOf(round);
    const remarks = [
      completion &&
        !rounds[i - 1]?.completion &&
        `From this round on, the voters’ shares can pay for nobody, so ${COMPLETIONS[completion]} fills the seats.`,
      tiedCount > 0 && `Level with ${field.names(tiedWith, tiedCount)}.`,
      passedOver.length > 0 && `Passed over to meet the requirements: ${field.names(passedOver.map(({ id }) => id))}.`,
    ].filter(Boolean);
    return (
      <tr>
        <th scope="row">{i + 1}</th>
        <td>
          <bdi>{field.name(id)}</bdi>
          {remarks.length > 0 && <p class="hint">{remarks.join(' ')}</p>}
        </td>
        <td class="number">{votes}</td>
        <td>
          <bdi>{runnerUp ? field.name(runnerUp.id) : '–'}</bdi>
        </td>
        <td class="number">{nextVotes}</td>
      </tr>
    );
  });
  const head = ['Round', 'Winner', 'Votes', 'Runner-up', 'Votes'].map((title) => (
    <th scope="col" class={title === 'Votes' ? 'number' : undefined}>
      {title}
    </th>
  ));
  const body = (
    <>
      <p class="intro">
        Each round filled one seat. Votes are what the ballots counted for in that round. They are rounded here, and the
        count itself is exact.
      </p>
      <Table kind="rounds" label="Rounds" head={head} rows={rows} />
    </>
  );
  return { id: 'rounds', title: 'Round by round', body };
}
