import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReadingOptions } from '../../src/formats/options.js';
import { findingOf, questionOf } from '../reading-words.js';
import type { BallotReading } from '../use-reading.js';
import { useText } from '../words.js';
import { Marks } from './ballot-table.js';
import { Alert, Input } from './controls.js';
import { ReadingCards } from './reading-cards.js';

/** Why a file is not read, led by any readings to pick from. */
export function Refusal({ reading }: { reading: BallotReading }): JSX.Element {
  return (
    <>
      <ReadingCards reading={reading} />
      <QuestionOrFault reading={reading} />
    </>
  );
}

/** A question where an answer settles the refusal, and otherwise the fault. */
function QuestionOrFault({ reading: { source, error, change } }: { reading: BallotReading }): JSX.Element {
  const t = useText();
  const [ranks, setRanks] = useState('');
  const question = error && questionOf(error, source.options);
  const { table, pointer, choice, readings = [] } = error?.fault ?? {};
  const hasCards = readings.length > 0;
  // The cards may lack the right reading, so the rest stays within reach.
  const folded = (rest: JSX.Element): JSX.Element =>
    hasCards ? (
      <details>
        <summary>{t('page-tried-others')}</summary>
        {rest}
      </details>
    ) : (
      rest
    );
  const isSheet = pointer === '/candidates';
  // Of the options, only the decimal mark applies to a candidate sheet.
  if (!question || (isSheet && question.option !== 'decimal'))
    return folded(
      <>
        {isSheet && <p>{t('page-sheet-unread')}</p>}
        <Alert error={error} />
      </>,
    );

  const { option, text, answers } = question;
  const answer = (some: ReadingOptions): void => change({ options: { ...source.options, ...some } });
  const sampleOf = ({ column }: ReadingOptions): string | undefined => {
    const numbers = table?.questions.find(({ title }) => title === column)?.columns;
    if (numbers?.length !== 1) return numbers && t('page-sample-columns', { count: numbers.length });
    const place = table?.columns.findIndex(({ number }) => number === numbers[0]) ?? 0;
    const sample = table?.rows.map((row) => row[place]).find(Boolean);
    return sample && t('page-sample', { sample });
  };
  const byRanks = (event: Event): void => {
    event.preventDefault();
    answer({ approveTop: Number(ranks) });
  };
  return (
    <section class="note question" aria-labelledby="question" aria-live="polite">
      <h3 id="question">{text}</h3>
      {!hasCards && findingOf(error) && <p>{findingOf(error)}</p>}
      {answers.length > 0 &&
        folded(
          <div class="answers">
            {answers.map(({ text, change }) => (
              <button type="button" onClick={() => answer(change)}>
                {text} <span class="hint">{sampleOf(change)}</span>
              </button>
            ))}
          </div>,
        )}
      {option === 'approveTop' && !choice && (
        <form class="row" onSubmit={byRanks}>
          <Input type="number" label={t('page-ranks-other')} min={1} required value={ranks} onChange={setRanks} />
          <button>{t('page-ranks-use')}</button>
        </form>
      )}
      {option === 'approveMarks' && table && <Marks marks={table.marks} onChange={answer} />}
      {option === 'approveMarks' && <p class="hint">{t('page-marks-hint')}</p>}
    </section>
  );
}
