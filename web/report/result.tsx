import type { ComponentChildren, JSX } from 'preact';
import type { Outcome } from './outcome.js';

export interface Slots {
  tie?: ComponentChildren;
  relaxation?: ComponentChildren;
  actions?: ComponentChildren;
  seat?: (id: string) => ComponentChildren;
}

export function Result({ outcome, slots = {} }: { outcome: Outcome; slots?: Slots }): JSX.Element {
  const { members, seats, message, relaxation, alternative } = outcome.answer.committee;
  return (
    <div class="result">
      <h2 id="result" tabIndex={-1}>
        {members ? 'Elected' : 'Nobody is elected'}
      </h2>
      {message && <p class="note error">{message}</p>}
      <ul class="elected">
        {seats.map(({ id, name = id }) => (
          <li>
            <bdi>{name}</bdi> {slots.seat?.(id)}
          </li>
        ))}
      </ul>
      {alternative && slots.tie}
      {relaxation && slots.relaxation}
      {slots.actions}
    </div>
  );
}
