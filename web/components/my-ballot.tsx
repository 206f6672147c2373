import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { accountOf, choicesMatching, needsSearch } from '../../messages/check/my-ballot.js';
import { say } from '../../messages/message.js';
import type { CountOutcome } from '../../report/outcome.js';
import type { ResultSection } from '../../report/parts.js';
import { isolated, shown, words } from '../../report/say.js';
import { doubtAbout } from '../../report/verdict.js';
import { countInAnswer } from '../ballot-count.js';

/** None without settled winners, nor for a vacancy, whose count does not elect the members who stay. */
export function myBallotSections(outcome: CountOutcome): ResultSection[] {
  if (!outcome.answer.committee.members?.length || outcome.vacancy || doubtAbout(outcome)) return [];
  return [{ id: 'my-ballot', title: say('my-ballot-heading'), body: <MyBallot outcome={outcome} /> }];
}

function MyBallot({ outcome: { request, answer } }: { outcome: CountOutcome }): JSX.Element {
  const count = useMemo(() => countInAnswer(request, answer), [request, answer]);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [search, setSearch] = useState('');
  const { listed, rest } = choicesMatching(count.choices, needsSearch(count) ? search : '');
  const { isVoid, summary, lines, notes } = accountOf(count, ticked);
  const toggle = (id: string): void =>
    setTicked((before) => new Set(before.has(id) ? [...before].filter((other) => other !== id) : [...before, id]));
  return (
    <div class="my-ballot">
      <p>{words('my-ballot-intro')}</p>
      {needsSearch(count) && (
        <label class="find">
          {words('my-ballot-search')}
          <input
            type="search"
            autocomplete="off"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        </label>
      )}
      <fieldset>
        <legend class="hidden">{words('my-ballot-choices')}</legend>
        {/* A new search gets a new list, which starts at its top. */}
        <div key={search} class="ticks">
          {listed.map(({ id, label }) => (
            <label key={id}>
              <input type="checkbox" checked={ticked.has(id)} onChange={() => toggle(id)} />
              {isolated(label)}
            </label>
          ))}
          {rest.length > 0 && <p class="hint">{shown(rest)}</p>}
        </div>
      </fieldset>
      <div role="status">{summary.length > 0 && <p class={isVoid ? 'note warning' : 'note'}>{shown(summary)}</p>}</div>
      <ul class="fates">
        {lines.map(({ choice, said }) => (
          <li key={choice.id} class={choice.won ? 'got' : undefined}>
            {isolated(choice.label)}
            <span>{shown(said)}</span>
          </li>
        ))}
      </ul>
      {notes.length > 0 && <p class="hint">{shown(notes)}</p>}
      <button type="button" onClick={() => setTicked(new Set())}>
        {words('my-ballot-clear')}
      </button>
    </div>
  );
}
