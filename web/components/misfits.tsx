import type { JSX } from 'preact';
import type { DraftProps } from '../draft.js';
import { misfitsOf } from '../misfits.js';

export function Misfits({ draft, onChange }: DraftProps): JSX.Element {
  return (
    <div class="misfits" role="status">
      {misfitsOf(draft).map(({ message, removal }) => (
        <p class="note warning">
          {message}{' '}
          {removal && (
            <button type="button" class="quiet" onClick={() => onChange(removal)}>
              Remove it
            </button>
          )}
        </p>
      ))}
    </div>
  );
}
