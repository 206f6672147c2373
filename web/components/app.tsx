import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { localStyle, preferredLanguage } from '../../messages/languages.js';
import { say } from '../../messages/message.js';
import type { AnyRecord } from '../../openapi/record.js';
import { plain } from '../../report/say.js';
import { Api } from '../api.js';
import { draftOf, labelOf, type Choices, type Draft } from '../draft.js';
import { isReady } from '../misfits.js';
import type { Vacancy } from '../../report/vacancy.js';
import { choicesOf } from '../request.js';
import { useCheck } from '../use-check.js';
import { useCount } from '../use-count.js';
import { useReading, warningsOf } from '../use-reading.js';
import { withVacancy, type SeatedBoard } from '../vacancy.js';
import { PageWords, t, type VoteKind } from '../words.js';
import { Audit } from './audit.js';
import { BallotsStep } from './ballots-step.js';
import { CandidatesStep } from './candidates-step.js';
import { CheckStep } from './check-step.js';
import { Input } from './controls.js';
import { KindChoice } from './kind-choice.js';
import { MethodStep } from './method-step.js';
import { Misfits } from './misfits.js';
import { today, type ReportHeading } from './publish.js';
import { ResultStep, type Notice } from './result-step.js';
import { StatedMethod } from './stated-method.js';
import { Steps, useStep } from './steps.js';

export function App(): JSX.Element {
  const [key, setKey] = useState('');
  const [needsKey, setNeedsKey] = useState(false);
  const api = useMemo(() => new Api(key, () => setNeedsKey(true)), [key]);
  const reading = useReading(api);
  const [choices, setChoices] = useState<Choices>({});
  const [heading, setHeading] = useState<ReportHeading>({ title: '', date: today() });
  const [language, setLanguage] = useState(() => preferredLanguage(navigator.languages));
  const [published, setPublished] = useState<File>();
  const checking = useCheck(api, published);
  // What the last button changed. It is told beside the result for as long as the choices stay as it left them.
  const [notice, setNotice] = useState<Notice & { choices: Choices }>();
  const [wanted, goTo] = useStep();

  const { source, imported, isBusy } = reading;
  const draft = useMemo(
    () => imported && draftOf({ committee: imported.committee, ...imported.election }, choices),
    [imported, choices],
  );
  const canElect = useMemo(() => draft !== undefined && isReady(draft), [draft]);
  const hasWork = (source.file ?? source.record) !== undefined;
  const lastOpenStep = canElect ? 4 : draft ? 3 : source.candidates ? 2 : 1;
  const step = wanted === 'check' ? wanted : Math.min(wanted, lastOpenStep);
  const count = useCount(api, reading, draft, step === 4 && !isBusy);
  // A sheet that cannot be read leaves no draft, which must not turn the projects into candidates.
  const lastKind = useRef<VoteKind>({ forBudget: false });
  if (draft) lastKind.current = draft;
  const { forBudget, currency } = (step === 'check' && checking.value?.kind) || lastKind.current;
  // No count starts until each cost that could not be read has been typed, or is not needed.
  const readingWarnings = useMemo(
    () => warningsOf(imported, draft?.forBudget).filter(({ code }) => code !== 'unusable-cost'),
    [imported, draft?.forBudget],
  );

  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (hasWork) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [hasWork]);
  // A step that is out of reach must not spring open when its obstacle goes.
  useEffect(() => void (!isBusy && step !== wanted && goTo(step, true)), [step, wanted, isBusy]);
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!hasWork && step === 1) return;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [step, notice]);

  const choose = (next: Choices, told?: Notice): void => {
    setChoices(next);
    setNotice(told && { ...told, choices: next });
  };
  const change = (some: Choices, told?: Notice): void => choose({ ...choices, ...some }, told);
  const vacate = (
    before: { draft: Draft; choices: Choices; heading: ReportHeading },
    board: SeatedBoard,
    id: string,
  ): void => {
    const leaving = labelOf(before.draft.rows.find((row) => row.id === id) ?? { id });
    const said = say('page-vacancy-notice', { leaving });
    const undo = (): void => {
      choose(before.choices);
      setHeading(before.heading);
    };
    choose({ ...before.choices, ...withVacancy(before.draft, board, id) }, { said, undo });
    const { title } = before.heading;
    const ending = plain(say('report-vacancy-title-ending'), localStyle(language));
    setHeading({ title: title && title.replace(ending, '') + ending, date: today() });
    goTo(4);
  };
  const reopen = (record: AnyRecord, vacancy?: Vacancy, leaving?: string): void => {
    if (hasWork && !confirm(t('page-confirm-reopen'))) return;
    reading.change({ record, file: undefined, candidates: undefined, weights: undefined, options: {} });
    const saved = {
      choices: { ...choicesOf(record.request), vacancy },
      heading: { title: record.title, date: record.date ?? '' },
    };
    const board = { ...saved.heading, seats: (record.members ?? []).map((id) => ({ id, term: record.terms?.[id] })) };
    if (leaving !== undefined)
      return vacate({ ...saved, draft: draftOf(record.request, saved.choices) }, board, leaving);
    choose(saved.choices);
    setHeading(saved.heading);
    goTo(vacancy ? 4 : 3);
  };
  const takeKey = (typed: string): void => {
    setKey(typed);
    setNeedsKey(typed === key);
  };
  const check = (file?: File): void => {
    setPublished(file);
    goTo('check');
  };

  return (
    <PageWords forBudget={forBudget} currency={currency}>
      <header class="masthead">
        <h1>Justify</h1>
        <button type="button" class="quiet" onClick={() => check()}>
          {t('page-check-heading')}
        </button>
        <a href="docs" target="_blank">
          API
        </a>
      </header>
      <Steps step={step} lastOpenStep={lastOpenStep} onStep={goTo} />
      <main ref={main} tabIndex={-1} aria-busy={isBusy}>
        {needsKey && <KeyForm onKey={takeKey} />}
        {draft && step !== 'check' && step < 4 && <KindChoice draft={draft} onChange={change} />}
        {step === 'check' && <CheckStep checking={checking} file={published} onFile={setPublished} onReopen={reopen} />}
        {step === 1 && (
          <BallotsStep reading={reading} draft={draft} onPublished={check} onNext={() => goTo(2)}>
            {draft && <StatedMethod draft={draft} onChange={change} onlyIfChanged />}
            {draft && <Misfits draft={draft} onChange={change} />}
          </BallotsStep>
        )}
        {step === 2 && <CandidatesStep reading={reading} draft={draft} onChange={change} onNext={() => goTo(3)} />}
        {step === 3 && draft && (
          <MethodStep draft={draft} readingWarnings={readingWarnings} onChange={change} onElect={() => goTo(4)} />
        )}
        {step === 4 && draft && (
          <ResultStep
            api={api}
            count={count}
            draft={draft}
            heading={heading}
            readingWarnings={readingWarnings}
            language={language}
            onLanguage={setLanguage}
            notice={notice?.choices === choices ? notice : undefined}
            onHeading={setHeading}
            onChange={change}
            onVacancy={(board, id) => vacate({ draft, choices, heading }, board, id)}
          />
        )}
        {draft && (step === 3 || step === 4) && (
          <div class="tools">
            <Audit api={api} draft={draft} />
          </div>
        )}
      </main>
    </PageWords>
  );
}

function KeyForm({ onKey }: { onKey: (key: string) => void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    onKey(typed.trim());
  };
  return (
    <form class="note row" onSubmit={submit}>
      <Input type="password" label={t('page-key')} required value={typed} onChange={setTyped} />
      <button>{t('page-key-use')}</button>
    </form>
  );
}
