import {
  accountOf,
  choicesMatching,
  needsSearch,
  type BallotChoice,
  type CountForBallot,
} from '../../messages/check/my-ballot.js';
import { say } from '../../messages/message.js';
import { element, isolate, type Voice } from './elements.js';

/** What the reader has entered, which outlasts a change of language. */
export interface TickedBallot {
  ticked: Set<string>;
  search: string;
}

const input = (type: string): HTMLInputElement => Object.assign(document.createElement('input'), { type });

export function ballotForm(count: CountForBallot, ballot: TickedBallot, voice: Voice): Node {
  const { ticked } = ballot;
  const search = input('search');
  search.value = ballot.search;
  const list = element('div', [], 'ticks');
  const summary = Object.assign(element('div', []), { role: 'status' });
  const account = element('div', []);
  const clear = voice.saying('button', say('my-ballot-clear'));

  function showAccount(): void {
    const { isVoid, summary: said, lines, notes } = accountOf(count, ticked);
    const items = lines.map(({ choice, said }) =>
      element('li', [isolate(choice.label), voice.saying('span', said)], choice.won ? 'got' : ''),
    );
    summary.replaceChildren(...(said.length > 0 ? [voice.saying('p', said, isVoid ? 'note warning' : 'note')] : []));
    account.replaceChildren(element('ul', items, 'fates'), voice.saying('p', notes, 'hint'));
  }

  function tickBox({ id, label }: BallotChoice): Node {
    const box = input('checkbox');
    box.checked = ticked.has(id);
    box.addEventListener('change', () => {
      if (box.checked) ticked.add(id);
      else ticked.delete(id);
      showAccount();
    });
    return element('label', [box, isolate(label)]);
  }

  function showChoices(): void {
    const { listed, rest } = choicesMatching(count.choices, ballot.search);
    list.replaceChildren(...listed.map(tickBox), ...rest.map((said) => voice.saying('p', said, 'hint')));
  }

  search.addEventListener('input', () => {
    ballot.search = search.value;
    showChoices();
    list.scrollTop = 0;
  });
  clear.addEventListener('click', () => {
    ticked.clear();
    showChoices();
    showAccount();
  });
  showChoices();
  showAccount();
  const searching = needsSearch(count)
    ? [element('label', [...voice.parts(say('my-ballot-search')), search], 'find')]
    : [];
  const choices = element('fieldset', [voice.saying('legend', say('my-ballot-choices'), 'hidden'), list]);
  return element('div', [...searching, choices, summary, account, clear], 'my-ballot');
}
