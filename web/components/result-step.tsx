import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { LANGUAGE_TAGS, LANGUAGES, type LanguageTag } from '../../messages/languages.js';
import { say, type Message } from '../../messages/message.js';
import type { Warning } from '../../messages/worded.js';
import type { Relaxation } from '../../openapi/relaxation.js';

import type { Api } from '../api.js';
import { labelOf, type Choices, type Draft } from '../draft.js';
import { Result } from '../../report/result.js';
import { shown, words } from '../../report/say.js';
import { limitsOf } from '../settings.js';
import type { RunningCount } from '../use-count.js';
import type { SeatedBoard } from '../vacancy.js';
import { t, useText } from '../words.js';
import { Alert, Input, Select, Working } from './controls.js';
import { Downloads } from './downloads.js';
import { myBallotSections } from './my-ballot.js';
import { Publish, type ReportHeading } from './publish.js';

/** What a button changed, to be told beside the result. */
export interface Notice {
  said: Message | Message[];
  undo?: () => void;
}

interface ResultStepProps {
  api: Api;
  count: RunningCount;
  draft: Draft;
  heading: ReportHeading;
  readingWarnings: Warning[];
  language: LanguageTag;
  onLanguage: (language: LanguageTag) => void;
  notice?: Notice;
  onHeading: (heading: ReportHeading) => void;
  onChange: (change: Choices, notice?: Notice) => void;
  onVacancy: (board: SeatedBoard, leaving: string) => void;
}

export function ResultStep(props: ResultStepProps): JSX.Element {
  const { api, count, draft, heading, readingWarnings, language, notice, onLanguage, onHeading, onChange, onVacancy } =
    props;
  const { stage, gaps, error, differences = [] } = count;
  const t = useText();
  const outcome = useMemo(
    () => count.outcome && { ...count.outcome, language, readingWarnings: [...differences, ...readingWarnings] },
    [count.outcome, count.differences, readingWarnings, language],
  );
  const again = (
    <button type="button" onClick={count.restart}>
      {t('page-count-again')}
    </button>
  );
  if (!outcome)
    return (
      <>
        <h2>{stage === 'counting' ? t('page-counting') : t('page-no-result')}</h2>
        {stage === 'counting' && <Working doing={t('page-finding-winners')} job={count.job} onStop={count.stop} />}
        <Alert error={error} />
        {stage === 'done' && !error && <p>{t('page-stopped-early')}</p>}
        {stage === 'done' && again}
      </>
    );

  const { seats, relaxation, status } = outcome.answer.committee;
  // The date starts as today's, so it is taken for the election's only once the election has been named.
  const board = heading.title.trim() ? { seats, title: heading.title.trim(), date: heading.date.trim() } : { seats };
  const actions = (
    <>
      {stage === 'explaining' && <Working doing={t('page-explaining')} onStop={count.stop} />}
      {gaps.length > 0 && (
        <p class="note warning">
          {shown(gaps)} {again}
        </p>
      )}
      {status !== 'unknown' && (
        <Publish api={api} outcome={outcome} isWhole={stage === 'done'} heading={heading} onHeading={onHeading} />
      )}
    </>
  );
  const drawLots = (lots: string): void => onChange({ lots }, { said: say('page-lots-drawn', { lots }) });
  const slots = {
    actions,
    sections: myBallotSections(outcome),
    seat: (id: string) => (
      <button type="button" class="quiet" onClick={() => onVacancy(board, id)}>
        {words('page-vacancy-fill-of', { name: labelOf(seats.find((seat) => seat.id === id) ?? { id }) })}
      </button>
    ),
    tie: !draft.lots && <Lots onDraw={drawLots} />,
    relaxation: relaxation && <Relax relaxation={relaxation} onChange={onChange} />,
  };
  return (
    <>
      {notice && (
        <p class="note" role="status">
          {shown(notice.said)}{' '}
          {notice.undo && (
            <button type="button" class="quiet" onClick={notice.undo}>
              {t('page-undo')}
            </button>
          )}
        </p>
      )}
      <div class="language">
        <Select
          label={t('page-language')}
          value={language}
          options={LANGUAGE_TAGS.map((tag) => [tag, LANGUAGES[tag].name])}
          onChange={onLanguage}
        />
      </div>
      <Result outcome={outcome} slots={slots} />
      <div class="tools">
        <Downloads api={api} outcome={outcome} csv={count.csv} heading={heading} />
      </div>
    </>
  );
}

function Lots({ onDraw }: { onDraw: (lots: string) => void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    const [random] = crypto.getRandomValues(new Uint32Array(1));
    onDraw(typed.trim() || String(random).padStart(10, '0'));
  };
  return (
    <form onSubmit={submit}>
      <div class="row">
        <Input label={t('page-lots-number')} maxLength={1000} value={typed} onChange={setTyped} />
        <button class="primary">{t('page-lots-draw')}</button>
      </div>
      <p class="hint">{t('page-lots-hint')}</p>
    </form>
  );
}

function Relax({ relaxation, onChange }: { relaxation: Relaxation } & Pick<ResultStepProps, 'onChange'>): JSX.Element {
  const { constraints, changes } = relaxation;
  const changed = changes.map(({ attribute, value, bound, from, to }) =>
    say('page-limit-changed', { attribute, value, bound, from, to }),
  );
  if (!constraints) return <p>{t('page-relax-by-hand')}</p>;
  const apply = (): void =>
    onChange({ limits: limitsOf(constraints) }, { said: [say('page-limits-changed'), ...changed] });
  return (
    <button type="button" class="primary" onClick={apply}>
      {t('page-relax')}
    </button>
  );
}
