import type { JSX } from 'preact';
import type { Reading } from '../use-reading.js';
import { FileDrop } from './controls.js';

interface Props {
  reading: Reading;
  part: 'candidates' | 'weights';
  label: string;
  hint?: string;
}

/** A file that is read beside the ballots. */
export function Attachment({ reading: { source, change }, part, label, hint }: Props): JSX.Element {
  const file = source[part];
  const attach = (file?: File): void => change({ [part]: file });
  if (!file) return <FileDrop small label={label} hint={hint} onFile={attach} />;
  return (
    <div class="row attached">
      <FileDrop small label={`Replace ${file.name}`} hint="Your seats, limits and choices are kept." onFile={attach} />
      <button type="button" class="quiet" onClick={() => attach()}>
        Remove {file.name}
      </button>
    </div>
  );
}
