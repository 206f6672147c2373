import type { JSX } from 'preact';
import type { JustifyAnswer } from '../../openapi/justify.js';
import { labelOf } from '../draft.js';
import { amount, counted, listed } from '../words.js';

export function Seats({
  answer,
  names,
}: {
  answer: JustifyAnswer;
  names: (ids: readonly string[]) => string[];
}): JSX.Element {
  const { seats } = answer.committee;
  const support = new Map(answer.candidates.map(({ id, support }) => [id, support]));
  const kindOf = ({ reason }: (typeof seats)[number]): string => (reason === 'representation' ? 'seat needed' : 'seat');
  const needed = seats.filter(({ reason }) => reason === 'representation').length;
  return (
    <>
      <div class="seats" aria-hidden="true">
        {seats.map((seat) => (
          <span class={kindOf(seat)} />
        ))}
      </div>
      <p class="legend">
        <span class="seat needed" /> {counted(needed, 'seat')} for representation <span class="seat" />{' '}
        {counted(seats.length - needed, 'other seat')}, free for your rules
      </p>
      <table class="members">
        <thead>
          <tr>
            <th scope="col">Member</th>
            <th scope="col" class="number">
              Support
            </th>
            <th scope="col">Why they sit</th>
          </tr>
        </thead>
        <tbody>
          {seats.map((seat) => (
            <tr>
              <th scope="row">
                <span class={kindOf(seat)} /> <bdi>{labelOf(seat)}</bdi>
              </th>
              <td class="number">{amount(support.get(seat.id) ?? '0')}</td>
              <td>
                {seat.explanation}{' '}
                {seat.tiedCount > 0 && (
                  <mark>
                    {listed(names(seat.tiedWith), seat.tiedCount, 3)}{' '}
                    {seat.reason === 'representation' ? 'could do that too.' : 'tied for this seat.'}
                  </mark>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
