import type { JSX } from 'preact';
import type { Draft, DraftProps } from '../draft.js';
import { isPolis, type Reading } from '../use-reading.js';
import { Attachment } from './attachment.js';
import { CandidateTable } from './candidate-table.js';
import { Warnings } from './controls.js';
import { Misfits } from './misfits.js';
import { Refusal } from './refusal.js';

const OF_SHEET = ['only-on-sheet', 'not-on-sheet', 'respelled'];

interface Props extends Pick<DraftProps, 'onChange'> {
  reading: Reading;
  draft?: Draft;
  onNext: () => void;
}

export function CandidatesStep({ reading, draft, onChange, onNext }: Props): JSX.Element {
  const { source, imported, isBusy } = reading;
  const hasComments = isPolis(reading);
  return (
    <>
      <h2>Who stands?</h2>
      <p class="lead">
        {hasComments
          ? 'Each comment is a candidate. With comments.csv, those that the moderators rejected are withdrawn.'
          : 'If your bylaws reserve seats, for example by gender or region, give each candidate those details here. If not, just go on.'}
      </p>
      {source.file && imported?.format !== 'json' && (
        <Attachment
          reading={reading}
          part="candidates"
          label={hasComments ? 'Add comments.csv' : 'Add a candidate sheet'}
          hint={
            hasComments
              ? undefined
              : 'An Excel or CSV file with a column “Name”, and columns such as “Gender” and “Region”.'
          }
        />
      )}
      <div role="status">{isBusy && <p>Reading…</p>}</div>
      <Refusal reading={reading} />
      <Warnings warnings={imported?.warnings.filter(({ code }) => OF_SHEET.includes(code)) ?? []} />
      {draft && (
        <>
          <Misfits draft={draft} onChange={onChange} />
          <CandidateTable draft={draft} onChange={onChange} />
          <div class="onward">
            <button type="button" class="primary" onClick={onNext}>
              Go on to the method
            </button>
          </div>
        </>
      )}
    </>
  );
}
