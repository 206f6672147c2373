import type { Stated } from '../../checker/verdict.js';
import { countInRecord } from '../../messages/check/my-ballot.js';
import { candidateColumnsOf, settingsOf, type CandidateColumn } from '../../messages/check/stated.js';
import { resultOf, type WordedCheck } from '../../messages/check/verdict.js';
import { say } from '../../messages/message.js';
import { element, isolate, type Voice } from './elements.js';
import { ballotForm, type TickedBallot } from './my-ballot.js';

/** All that stands below the verdict. */
export function detailsOf(check: WordedCheck, ballot: TickedBallot, voice: Voice): Node[] {
  const { outcome, stated, fingerprint, checks } = check;
  if (!stated) return [];
  const isBudget = stated.budget !== undefined;
  const { heading, winners, none } = resultOf(stated, outcome);
  const names = winners.map((winner) => element('li', [isolate(winner)]));
  const settings = settingsOf(stated, fingerprint).flatMap(([name, text]) => [
    voice.saying('dt', name),
    voice.saying('dd', text),
  ]);
  const lines = checks.map(({ verified, sentences }) => {
    const mark = voice.saying('strong', say('checker-verified', { verified }));
    return element('li', [mark, voice.saying('span', sentences)], verified ? 'yes' : 'no');
  });
  return [
    voice.saying('p', say('record-covers'), 'note'),
    voice.saying('p', say('record-caveat', { isBudget }), 'soft'),
    element('h2', stated.title),
    ...(stated.date === undefined ? [] : [voice.saying('p', say('as-day', { date: stated.date }), 'soft')]),
    voice.saying('h3', heading),
    names.length > 0 ? element('ul', names, 'winners') : voice.saying('p', none),
    ...ballotPart(check, ballot, voice),
    voice.saying('h3', say('record-settings')),
    element('dl', settings),
    voice.saying('h3', say('record-candidates', { isBudget })),
    candidateTable(stated, voice),
    voice.saying('h3', say('checker-checks')),
    element('ul', lines, 'checks'),
  ];
}

function ballotPart({ outcome, stated, purchases }: WordedCheck, ballot: TickedBallot, voice: Voice): Node[] {
  if (outcome === 'invalid' || !stated?.members) return [];
  const intro = [say('my-ballot-intro'), ...(outcome === 'proved' ? [] : [say('my-ballot-unproved')])];
  const form = ballotForm(countInRecord(stated, purchases), ballot, voice);
  return [voice.saying('h3', say('my-ballot-heading')), voice.saying('p', intro, 'soft'), form];
}

const isOutcome = ({ title }: CandidateColumn): boolean => title.data.column === 'standing';

function candidateTable(stated: Stated, voice: Voice): Node {
  const [names, ...others] = candidateColumnsOf(stated, voice.plain);
  // The outcome comes next, so that it shows on a narrow screen.
  const columns = [names, ...others.toSorted((a, b) => Number(isOutcome(b)) - Number(isOutcome(a)))];
  const titles = columns.map(({ title, isFigure }) => voice.saying('th', title, isFigure ? 'figure' : ''));
  const rows = stated.candidates.map(({ won }, row) => {
    const line = columns.map(({ cells, isFigure }) => element('td', [isolate(cells[row])], isFigure ? 'figure' : ''));
    return element('tr', line, won ? 'won' : '');
  });
  const table = element('table', [element('thead', [element('tr', titles)]), element('tbody', rows)]);
  // On a narrow screen it scrolls, also by keyboard.
  return Object.assign(element('div', [table], 'candidates'), { tabIndex: 0 });
}
