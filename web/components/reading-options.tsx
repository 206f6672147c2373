import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReadingOptions as Options } from '../../src/formats/options.js';
import { valuesIn } from '../draft.js';
import { OPTIONS, withOption, type Option } from '../reading-words.js';
import type { Reading } from '../use-reading.js';
import { listed } from '../words.js';
import { Input, Select } from './controls.js';

/** These have their controls in the table. */
const OF_TABLE: Option[] = ['voterColumn', 'weightColumn', 'ignoreColumns', 'candidateColumns', 'approveMarks'];
const ALL = Object.keys(OPTIONS) as Option[];

/** The answers given so far, which a corrected file is read with too, and the options that are seldom needed. */
export function ReadingOptions({ reading: { source, change } }: { reading: Reading }): JSX.Element {
  const { options } = source;
  const [typed, setTyped] = useState<Partial<Record<Option, string>>>({});
  const set = (some: Options): void => change({ options: { ...options, ...some } });
  const apply = (event: Event): void => {
    event.preventDefault();
    const changes = (Object.entries(typed) as [Option, string][]).map(([option, text]) =>
      option === 'ignoreRows' && text ? { ignoreRows: valuesIn(text) } : withOption(option, text.trim()),
    );
    set(changes.reduce((all, one) => ({ ...all, ...one }), {}));
    setTyped({});
  };
  const textsOf = (option: Option): string[] => [options[option] ?? []].flat().map(String);
  const inWords = (option: Option): string =>
    OPTIONS[option].answers?.find(([value]) => value === textsOf(option)[0])?.[1] ??
    (listed(textsOf(option)) || 'none');
  const given = ALL.filter((option) => options[option] !== undefined);
  return (
    <>
      {given.length > 0 && (
        <ul class="given" aria-label="Your answers">
          {given.map((option) => (
            <li key={option}>
              {OPTIONS[option].label}: <strong>{inWords(option)}</strong>{' '}
              <button
                type="button"
                class="quiet"
                aria-label={`Undo: ${OPTIONS[option].label}`}
                onClick={() => set({ [option]: undefined })}
              >
                Undo
              </button>
            </li>
          ))}
        </ul>
      )}
      <details>
        <summary>Change how the file is read</summary>
        <form onSubmit={apply}>
          <div class="fields">
            {ALL.filter((option) => !OF_TABLE.includes(option)).map((option) => {
              const { label, answers } = OPTIONS[option];
              const value = typed[option] ?? textsOf(option).join('; ');
              const props = { label, value, onChange: (text: string) => setTyped({ ...typed, [option]: text }) };
              return answers ? <Select {...props} options={[['', 'Not set'], ...answers]} /> : <Input {...props} />;
            })}
          </div>
          <button>Read again</button>
        </form>
      </details>
    </>
  );
}
