import type { JSX } from 'preact';
import type { Message } from '../messages/message.js';
import { isAboutFairness } from './fairness.js';
import { bearsOnResult } from './lateness.js';
import type { CountOutcome } from './outcome.js';
import { shown } from './say.js';
import { couldChangeResult, publishable } from './warnings.js';

/** The warnings in publishable words: those that could change the result, and the rest. */
export function notesOn({
  request,
  readingWarnings = [],
  answer,
  language,
}: CountOutcome): Record<'grave' | 'slight', Message[][]> {
  // The verdict tells of fairness. Where a step other than the count was cut short, its own section says so.
  const ofCount = answer.warnings.filter((one) =>
    one.code === 'time-limit' ? bearsOnResult(one, request) : !isAboutFairness(one),
  );
  const all = [...readingWarnings, ...ofCount];
  const notes = (isGrave: boolean): Message[][] => {
    const said = all.filter((one) => couldChangeResult(one) === isGrave).map((one) => publishable(one, language));
    return [...new Map(said.map((note) => [JSON.stringify(note), note])).values()];
  };
  return { grave: notes(true), slight: notes(false) };
}

export function Notes({ notes, isGrave }: { notes: readonly Message[][]; isGrave?: boolean }): JSX.Element {
  return (
    <ul class={isGrave ? 'note warning warnings' : 'warnings'}>
      {notes.map((note) => (
        <li>{shown(note)}</li>
      ))}
    </ul>
  );
}
