// What only some boards need. Each question is folded away until it is wanted.
import type { JSX, RenderableProps } from 'preact';
import { useState } from 'preact/hooks';
import {
  edited,
  hasMinimum,
  idsMarked,
  labelOf,
  standingIn,
  type CandidateRow,
  type Draft,
  type DraftProps,
} from '../draft.js';
import type { DraftTerm } from '../settings.js';
import type { BallotReading } from '../use-reading.js';
import { t, useText } from '../words.js';
import { Input, Paged, Select } from './controls.js';

function Question({ text, isAnswered, children }: RenderableProps<{ text: string; isAnswered: boolean }>): JSX.Element {
  // It must not fold up under someone who clears a field.
  const [startsOpen] = useState(isAnswered);
  return (
    <details open={startsOpen}>
      <summary>{text}</summary>
      {children}
    </details>
  );
}

type SittingProps = Pick<DraftProps, 'onChange'> & { reading: BallotReading; draft?: Draft };

/** It stays on show when the sheet cannot be read, so that a wrong column can be taken back. */
export function SittingQuestion({ reading: { source, change }, draft, onChange }: SittingProps): JSX.Element {
  const { sittingColumn = '' } = source.options;
  const columns = [
    ...new Set([
      ...(draft?.rows.flatMap(({ read }) => Object.keys(read.attributes ?? {})) ?? []),
      String(sittingColumn),
    ]),
  ].filter(Boolean);
  const isAnswered = sittingColumn !== '' || idsMarked(draft?.rows ?? [], 'sitting').length > 0;
  return (
    <Question text={t('page-ask-sitting')} isAnswered={isAnswered}>
      <p class="hint">{t('page-sitting-hint')}</p>
      {(source.candidates || sittingColumn !== '') && (
        <div class="row">
          <Select
            label={t('page-option-sitting-column')}
            value={String(sittingColumn)}
            options={[['', t('page-not-set')], ...columns.map((column) => [column, column] as const)]}
            onChange={(column) => change({ options: { ...source.options, sittingColumn: column || undefined } })}
          />
        </div>
      )}
      {draft && <SittingMembers draft={draft} onChange={onChange} />}
    </Question>
  );
}

function SittingMembers({ draft: { rows, edits, addedMembers }, onChange }: DraftProps): JSX.Element {
  const [typed, setTyped] = useState('');
  const mark = ({ id, read }: CandidateRow, isSitting: boolean): void => {
    if (isSitting || !addedMembers.includes(id))
      return onChange({ edits: edited(edits, read, 'standing', isSitting ? 'sitting' : 'free') });
    onChange({
      addedMembers: addedMembers.filter((other) => other !== id),
      edits: new Map([...edits].filter(([other]) => other !== id)),
    });
  };
  const add = (event: Event): void => {
    event.preventDefault();
    const name = typed.trim();
    const known = rows.find((row) => row.id === name || row.name === name);
    if (known) mark(known, true);
    else if (name) onChange({ addedMembers: [...addedMembers, name] });
    setTyped('');
  };
  return (
    <>
      <Paged items={rows} textOf={labelOf} noun="member">
        {(visible) => (
          <fieldset class="ticks">
            <legend>{t('page-sitting-tick')}</legend>
            {visible.map((row) => (
              <label key={row.id}>
                <input
                  type="checkbox"
                  checked={row.standing === 'sitting'}
                  onChange={({ currentTarget }) => mark(row, currentTarget.checked)}
                />{' '}
                <bdi>{labelOf(row)}</bdi>
              </label>
            ))}
          </fieldset>
        )}
      </Paged>
      <form class="row" onSubmit={add}>
        <Input label={t('page-sitting-name')} value={typed} onChange={setTyped} />
        <button>{t('page-sitting-add')}</button>
      </form>
    </>
  );
}

export function MinimumQuestion({ draft, onChange }: DraftProps): JSX.Element {
  const t = useText();
  const { atLeast, abovePercent, aboveCandidate } = draft;
  const entries = new Map(standingIn(draft).map((row) => [row.id, labelOf(row)]));
  if (aboveCandidate !== '' && !entries.has(aboveCandidate)) entries.set(aboveCandidate, aboveCandidate);
  return (
    <Question text={t('page-option-min-support')} isAnswered={hasMinimum(draft)}>
      <p class="hint">{t('page-minimum-hint')}</p>
      <div class="fields">
        <Input
          label={t('page-option-at-least')}
          value={atLeast}
          onChange={(text) => onChange({ atLeast: text.trim() })}
        />
        <Input
          label={t('page-option-above-share')}
          value={abovePercent}
          onChange={(text) => onChange({ abovePercent: text.trim() })}
        />
        <Select
          label={t('page-option-above-candidate')}
          value={aboveCandidate}
          options={[['', t('page-not-set')], ...entries]}
          onChange={(id) => onChange({ aboveCandidate: id })}
        />
      </div>
    </Question>
  );
}

export function TermsQuestion({ draft: { terms }, onChange }: DraftProps): JSX.Element {
  const change = (i: number, some: Partial<DraftTerm>): void =>
    onChange({ terms: terms.with(i, { ...terms[i], ...some }) });
  return (
    <Question text={t('page-option-terms')} isAnswered={terms.length > 0}>
      <p class="hint">{t('page-terms-hint')}</p>
      {terms.map(({ name, seats }, i) => (
        <fieldset class="row limit">
          <legend>{t('page-term', { place: i + 1 })}</legend>
          <Input
            label={t('page-term-name')}
            placeholder={t('page-term-sample')}
            maxLength={100}
            value={name}
            onChange={(name) => change(i, { name })}
          />
          <Input type="number" label={t('page-term-seats')} value={seats} onChange={(seats) => change(i, { seats })} />
          <button type="button" class="quiet" onClick={() => onChange({ terms: terms.toSpliced(i, 1) })}>
            {t('page-limit-remove')}
          </button>
        </fieldset>
      ))}
      <button type="button" onClick={() => onChange({ terms: [...terms, { name: '', seats: '' }] })}>
        {t('page-term-add')}
      </button>
    </Question>
  );
}
