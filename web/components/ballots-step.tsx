import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say, type Message } from '../../messages/message.js';
import { approvalsOf, weightOf } from '../../src/election/input.js';
import { namesIn, type Draft } from '../draft.js';
import { EXAMPLES } from '../examples.js';
import { recordInText } from '../../report/record-in.js';
import { shown } from '../../report/say.js';
import { isPolis, warningsOf, type BallotReading } from '../use-reading.js';
import { optionsInCure, sentencesOr, t, useText } from '../words.js';
import { Attachment } from './attachment.js';
import { BallotTable } from './ballot-table.js';
import { FileDrop, Warnings } from './controls.js';
import { ReadingOptions } from './reading-options.js';
import { Refusal } from './refusal.js';

const BALLOTS_SHOWN = 5;
const NAMES_SHOWN = 8;

interface BallotsStepProps {
  reading: BallotReading;
  draft?: Draft;
  /** For a report or a record that was taken for a ballot file. */
  onPublished: (file: File) => void;
  onNext: () => void;
  children: ComponentChildren;
}

export function BallotsStep({ reading, draft, onPublished, onNext, children }: BallotsStepProps): JSX.Element {
  const t = useText();
  const { source, imported, error, isBusy, change } = reading;
  const choose = (file: File): void =>
    void isPublished(file).then((yes) => (yes ? onPublished(file) : change({ file, record: undefined })));
  const name = source.file?.name ?? source.record?.title;
  if (name === undefined) return <Welcome onFile={choose} />;

  const table = imported?.table ?? error?.fault.table;
  const assumptions = sentencesOr(imported?.sentences, imported?.assumptions.join(' '));
  const doubtsSheet = error !== undefined || imported?.warnings.some(({ code }) => code === 'only-on-sheet');
  const showsSheet =
    !isPolis(reading) && (source.candidates ? doubtsSheet : error && optionsInCure(error.said).includes('candidates'));
  return (
    <>
      <h2>{draft ? t('page-ballots-heading') : t('page-ballots-reading')}</h2>
      <div role="status" class="lead">
        <p>
          {shown(
            isBusy
              ? say('page-reading-file', { name })
              : draft
                ? summaryOf(name, draft)
                : say('page-reading-unsettled', { name }),
          )}
        </p>
      </div>
      <Refusal reading={reading} />
      <Warnings warnings={warningsOf(imported, draft?.forBudget)} />
      {children}
      {isPolis(reading) && (
        <Attachment reading={reading} part="candidates" label={t('page-comments-add')} hint={t('page-comments-hint')} />
      )}
      {showsSheet && <Attachment reading={reading} part="candidates" label={t('page-option-candidates')} />}
      {(imported?.format === 'preflib' || source.weights) && (
        <Attachment reading={reading} part="weights" label={t('page-option-weights')} hint={t('page-stakes-hint')} />
      )}
      {table && <BallotTable table={table} reading={reading} />}
      {draft && <FirstBallots draft={draft} isOpen={!table} assumptions={assumptions} />}
      {source.file && imported?.format !== 'json' && <ReadingOptions reading={reading} />}
      <FileDrop small label={t('page-ballots-another')} hint={t('page-choices-kept')} onFile={choose} />
      {draft && (
        <div class="onward">
          <button type="button" class="primary" onClick={onNext}>
            {t('page-ballots-next')}
          </button>
        </div>
      )}
    </>
  );
}

async function isPublished(file: File): Promise<boolean> {
  if (!/^\s*(<|\{\s*"(version|title|date|request|members)")/.test(await file.slice(0, 100).text())) return false;
  try {
    return Object.hasOwn(recordInText(await file.text()) as object, 'request');
  } catch {
    return false;
  }
}

function Welcome({ onFile }: { onFile: (file: File) => void }): JSX.Element {
  const [pasted, setPasted] = useState('');
  return (
    <>
      <h2 class="promise">{t('page-welcome')}</h2>
      <p class="lead">{t('page-welcome-lead')}</p>
      <FileDrop label={t('page-ballots-choose')} hint={t('page-ballots-choose-hint')} onFile={onFile} />
      <div class="row">
        <span>{t('page-examples')}</span>
        {(Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[]).map((code) => (
          <button type="button" onClick={() => onFile(new File([JSON.stringify(EXAMPLES[code])], t(code)))}>
            {t(code)}
          </button>
        ))}
      </div>
      <details>
        <summary>{t('page-paste')}</summary>
        <label class="field">
          <span>{t('page-paste-label')}</span>
          <textarea
            rows={5}
            wrap="off"
            value={pasted}
            placeholder={t('page-paste-sample')}
            onInput={({ currentTarget }) => setPasted(currentTarget.value)}
          />
        </label>
        <button
          type="button"
          onClick={() => onFile(new File([pasted], t('page-paste-name')))}
          disabled={!pasted.trim()}
        >
          {t('page-paste-read')}
        </button>
      </details>
    </>
  );
}

function summaryOf(name: string, { ballots, rows }: Draft): Message {
  const empty = ballots.filter((ballot) => approvalsOf(ballot).length === 0).length;
  const isWeighted = ballots.some((ballot) => weightOf(ballot) !== undefined);
  return say('page-reading-summary', { name, ballots: ballots.length, empty, isWeighted, candidates: rows.length });
}

function FirstBallots(props: { draft: Draft; isOpen: boolean; assumptions: Message[] }): JSX.Element {
  const t = useText();
  const nameOf = namesIn(props.draft);
  return (
    <details open={props.isOpen}>
      <summary>{t('page-first-ballots')}</summary>
      <ol class="ballots">
        {props.draft.ballots.slice(0, BALLOTS_SHOWN).map((ballot) => {
          const names = approvalsOf(ballot).map((id) => nameOf(String(id)) ?? String(id));
          const weight = weightOf(ballot);
          return (
            <li>
              {names.slice(0, NAMES_SHOWN).map((name) => (
                <bdi title={name}>{name}</bdi>
              ))}
              {names.length === 0 && t('page-ballot-empty')}
              {names.length > NAMES_SHOWN && t('page-ballot-more', { count: names.length - NAMES_SHOWN })}
              {weight !== undefined && t('page-ballot-weight', { weight })}
            </li>
          );
        })}
      </ol>
      <p class="hint">{shown(props.assumptions)}</p>
    </details>
  );
}
