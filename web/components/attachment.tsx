import type { JSX } from 'preact';
import type { BallotReading } from '../use-reading.js';
import { useText } from '../words.js';
import { FileDrop } from './controls.js';

interface AttachmentProps {
  reading: BallotReading;
  part: 'candidates' | 'weights';
  label: string;
  hint?: string;
}

/** A file that is read beside the ballots. */
export function Attachment({ reading: { source, change }, part, label, hint }: AttachmentProps): JSX.Element {
  const t = useText();
  const file = source[part];
  const attach = (file?: File): void => {
    const losesSheet = part === 'candidates' && !file;
    change({ [part]: file, options: losesSheet ? { ...source.options, sittingColumn: undefined } : source.options });
  };
  if (!file) return <FileDrop small label={label} hint={hint} onFile={attach} />;
  return (
    <div class="row attached">
      <FileDrop
        small
        label={t('page-file-replace', { name: file.name })}
        hint={t('page-choices-kept')}
        onFile={attach}
      />
      <button type="button" class="quiet" onClick={() => attach()}>
        {t('page-file-remove', { name: file.name })}
      </button>
    </div>
  );
}
