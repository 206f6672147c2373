import type { JSX } from 'preact';
import { say } from '../../messages/message.js';
import { messageOf } from '../../messages/worded.js';
import { findingOf } from '../reading-words.js';
import { shown } from '../../report/say.js';
import type { BallotReading } from '../use-reading.js';
import { t } from '../words.js';

/** The ways to read a refused file that were tried on it, each with what came of it. */
export function ReadingCards({
  reading: { source, error, isBusy, change },
}: {
  reading: BallotReading;
}): JSX.Element | null {
  if (!error?.fault.readings?.length) return null;
  // The cards are off while the file is read again, since a second click would mix two readings.
  return (
    <section class="note question" aria-labelledby="readings" aria-live="polite">
      <h3 id="readings">{t('page-ask-reading')}</h3>
      {findingOf(error) && <p>{findingOf(error)}</p>}
      <div class="answers readings">
        {error.fault.readings.map((tried) => {
          const leaders = tried.leaders.map(({ id, support }) => say('page-tried-leader', { name: id, support }));
          const pick = (): void => change({ options: { ...source.options, ...tried.options } });
          return (
            <button type="button" disabled={isBusy} onClick={pick}>
              {shown([messageOf(tried)])}{' '}
              <span class="hint">{shown([say('page-tried-leaders', { voters: tried.voters, leaders })])}</span>
            </button>
          );
        })}
      </div>
    </section>
  );
}
