import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReadingOptions as Options } from '../../src/formats/options.js';
import { valuesIn } from '../draft.js';
import { fixedAnswers, withOption, type ReadingOption } from '../reading-words.js';
import type { BallotReading } from '../use-reading.js';
import { optionLabel, t, usePageStyle } from '../words.js';
import { Input, Select } from './controls.js';

/** The others have their controls in the table. */
const IN_FORM: ReadingOption[] = [
  'column',
  'choiceColumns',
  'votersAcross',
  'sheet',
  'approveTop',
  'repeatedVoters',
  'unlisted',
  'separator',
  'decimal',
  'ignoreRows',
  'headerLine',
  'headerRows',
  'delimiter',
  'encoding',
  'format',
  'agree',
];

const LISTS: ReadingOption[] = ['ignoreRows', 'choiceColumns'];

/** The answers given so far, which a corrected file is read with too, and the options that are seldom needed. */
export function ReadingOptions({ reading: { source, change } }: { reading: BallotReading }): JSX.Element {
  const { options } = source;
  const { forBudget } = usePageStyle();
  const [typed, setTyped] = useState<Partial<Record<ReadingOption, string>>>({});
  const set = (some: Options): void => change({ options: { ...options, ...some } });
  const apply = (event: Event): void => {
    event.preventDefault();
    const changes = (Object.entries(typed) as [ReadingOption, string][]).map(([option, text]) =>
      LISTS.includes(option) && text.trim() ? { [option]: valuesIn(text) } : withOption(option, text.trim()),
    );
    set(changes.reduce((all, one) => ({ ...all, ...one }), {}));
    setTyped({});
  };
  const textsOf = (option: ReadingOption): string[] => [options[option] ?? []].flat().map(String);
  const answerTo = (option: ReadingOption): string =>
    fixedAnswers(option)?.find(([value]) => value === textsOf(option)[0])?.[1] ??
    t('page-given-values', { values: textsOf(option), count: textsOf(option).length });
  const given = (Object.keys(options) as ReadingOption[]).filter((option) => options[option] !== undefined);
  return (
    <>
      {given.length > 0 && (
        <ul class="given" aria-label={t('page-given')}>
          {given.map((option) => (
            <li key={option}>
              {optionLabel(option, forBudget)}: <strong>{answerTo(option)}</strong>{' '}
              <button
                type="button"
                class="quiet"
                aria-label={t('page-undo-option', { label: optionLabel(option, forBudget) })}
                onClick={() => set({ [option]: undefined })}
              >
                {t('page-undo')}
              </button>
            </li>
          ))}
        </ul>
      )}
      <details>
        <summary>{t('page-reading-options')}</summary>
        <form onSubmit={apply}>
          <div class="fields">
            {IN_FORM.map((option) => {
              const label = optionLabel(option);
              const answers = fixedAnswers(option);
              const value = typed[option] ?? textsOf(option).join('; ');
              const props = { label, value, onChange: (text: string) => setTyped({ ...typed, [option]: text }) };
              return answers ? (
                <Select {...props} options={[['', t('page-not-set')], ...answers]} />
              ) : (
                <Input {...props} />
              );
            })}
          </div>
          <button>{t('page-read-again')}</button>
        </form>
      </details>
    </>
  );
}
