import type { JSX } from 'preact';
import type { Draft, DraftProps } from '../draft.js';
import { fixedAnswers, withOption } from '../reading-words.js';
import { isPolis, warningsOf, type BallotReading } from '../use-reading.js';
import { usePageStyle, useText } from '../words.js';
import { Attachment } from './attachment.js';
import { SittingQuestion } from './board-questions.js';
import { CandidateTable } from './candidate-table.js';
import { Select, Warnings } from './controls.js';
import { Misfits } from './misfits.js';
import { Refusal } from './refusal.js';

const SHEET_WARNINGS = ['only-on-sheet', 'not-on-sheet', 'respelled', 'sitting-column', 'unusable-cost'];

interface CandidatesStepProps extends Pick<DraftProps, 'onChange'> {
  reading: BallotReading;
  draft?: Draft;
  onNext: () => void;
}

export function CandidatesStep({ reading, draft, onChange, onNext }: CandidatesStepProps): JSX.Element {
  const t = useText();
  const { source, imported, isBusy, change } = reading;
  const { forBudget } = usePageStyle();
  const hasComments = isPolis(reading);
  const warnings = warningsOf(imported, forBudget).filter(({ code }) => SHEET_WARNINGS.includes(code));
  const { decimal = '' } = source.options;
  const offersDecimal = forBudget && (decimal !== '' || warnings.some(({ code }) => code === 'unusable-cost'));
  return (
    <>
      <h2>{t('page-candidates-heading')}</h2>
      <p class="lead">{t(hasComments ? 'page-comments-lead' : 'page-candidates-lead')}</p>
      {source.file && imported?.format !== 'json' && (
        <Attachment
          reading={reading}
          part="candidates"
          label={hasComments ? t('page-comments-add') : t('page-option-candidates')}
          hint={hasComments ? undefined : t('page-sheet-hint')}
        />
      )}
      <div role="status">{isBusy && <p>{t('page-reading')}</p>}</div>
      <Refusal reading={reading} />
      <Warnings warnings={warnings} />
      {offersDecimal && (
        <div class="row">
          <Select
            label={t('page-option-decimal')}
            value={decimal}
            options={[['', t('page-not-set')], ...(fixedAnswers('decimal') ?? [])]}
            onChange={(mark) => change({ options: { ...source.options, ...withOption('decimal', mark) } })}
          />
        </div>
      )}
      {!hasComments && (!forBudget || source.options.sittingColumn !== undefined) && (
        <SittingQuestion reading={reading} draft={draft} onChange={onChange} />
      )}
      {draft && (
        <>
          <CandidateTable draft={draft} onChange={onChange} />
          <div class="onward">
            <Misfits draft={draft} onChange={onChange} />
            <button type="button" class="primary" onClick={onNext}>
              {t('page-candidates-next')}
            </button>
          </div>
        </>
      )}
    </>
  );
}
