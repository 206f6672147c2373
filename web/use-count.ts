// A count in two stages: first who won, and then, without holding that up, why, and what other rules would do.
import { useEffect, useRef, useState } from 'preact/hooks';
import { say, type Message } from '../messages/message.js';
import type { CompareAnswer, CompareRequest } from '../openapi/compare.js';
import type { JobView } from '../openapi/jobs.js';
import type { JustifyAnswer, AnyJustifyRequest } from '../openapi/justify.js';
import type { Api } from './api.js';
import type { Draft } from './draft.js';
import type { CountOutcome } from '../report/outcome.js';
import { bylawsOf, electionOf, requestOf, withoutIdleSearch } from './request.js';
import { messageIn, PageError } from './words.js';

const COMPARED = ['av', 'pav', 'seqpav', 'seqphragmen', 'equal-shares'] as const;

interface CountProgress {
  stage: 'counting' | 'explaining' | 'done';
  job?: JobView;
  outcome?: CountOutcome;
  csv?: Promise<Blob>;
  error?: Error;
  /** What the outcome lacks, and why. */
  gaps: Message[];
}

export interface RunningCount extends CountProgress {
  /** Keeps what has been found so far. */
  stop: () => void;
  restart: () => void;
}

const STARTING: CountProgress = { stage: 'counting', gaps: [] };

/** Counts a draft once it is wanted. The progress of any other draft is never returned. */
export function useCount(api: Api, draft: Draft | undefined, isWanted: boolean): RunningCount {
  const [state, setState] = useState<CountProgress & { draft?: Draft }>(STARTING);
  const current = useRef<{ draft: Draft; controller: AbortController }>(null);
  const stop = (): void => current.current?.controller.abort();
  const restart = (): void => {
    stop();
    const run = (current.current = draft && isWanted ? { draft, controller: new AbortController() } : null);
    if (!run) return;
    let progress = STARTING;
    const update: ProgressUpdate = (change) => {
      progress = { ...progress, ...change(progress) };
      if (current.current === run) setState({ ...progress, draft });
    };
    update(() => STARTING);
    count(api, run.draft, run.controller.signal, update).then(
      () => update(() => ({ stage: 'done' })),
      (error: Error) => update(() => ({ stage: 'done', error })),
    );
  };
  useEffect(() => {
    if (current.current?.draft !== draft || (isWanted && state.error)) restart();
  }, [api, draft, isWanted]);
  return { ...(state.draft === draft ? state : STARTING), stop, restart };
}

type ProgressUpdate = (change: (progress: CountProgress) => Partial<CountProgress>) => void;

export function areSame(members: readonly string[] | null, others: readonly string[] | null): boolean {
  return JSON.stringify(members?.toSorted()) === JSON.stringify(others?.toSorted());
}

async function count(api: Api, draft: Draft, signal: AbortSignal, update: ProgressUpdate): Promise<void> {
  const request = requestOf(draft);
  const justify = async (sent: AnyJustifyRequest, onProgress: (job: JobView) => void): Promise<JobAnswer> => {
    let csv: Promise<Blob> | undefined;
    const job = await api.job(withoutIdleSearch(sent), signal, onProgress, ({ id }) => (csv = api.csvOf(id)));
    return { answer: (job.result ?? job.best) as JustifyAnswer | undefined, csv, isWhole: job.state === 'done' };
  };

  const { answer, csv, isWhole } = await justify(request, (job) => update(() => ({ job })));
  if (!answer) return;
  const first = { request, answer, vacancy: draft.vacancy };
  const gaps = isWhole ? [] : [say('page-gap-stopped')];
  const { members } = answer.committee;
  update(() => ({ outcome: first, csv, gaps, stage: members && isWhole ? 'explaining' : 'done' }));
  if (!members || !isWhole) return;

  const add = (part: Partial<CountOutcome>): void =>
    update(({ outcome = first }) => ({ outcome: { ...outcome, ...part } }));
  const addGap = (gap: Message): void => update(({ gaps }) => ({ gaps: [...gaps, gap] }));
  const compare = async (): Promise<void> => {
    const job = await api.job(comparisonOf(draft), signal, () => undefined);
    if (job.result) add({ comparison: job.result as CompareAnswer });
    else throw new PageError(say('page-stopped'));
  };
  const explain = async (): Promise<void> => {
    const full = await justify({ ...request, explain: true }, () => undefined);
    if (!full.answer || !full.isWhole) throw new PageError(say('page-stopped'));
    if (!areSame(full.answer.committee.members, members)) throw new PageError(say('page-second-count-differs'));
    add({ answer: full.answer });
    update(() => ({ csv: full.csv }));
  };
  await Promise.all([
    compare().catch((error: Error) => addGap(say('page-gap-comparison', { why: messageIn(error) }))),
    explain().catch((error: Error) => addGap(say('page-gap-reasons', { why: messageIn(error) }))),
  ]);
}

interface JobAnswer {
  answer?: JustifyAnswer;
  csv?: Promise<Blob>;
  isWhole: boolean;
}

function comparisonOf(draft: Draft): CompareRequest {
  const committee = { ...bylawsOf(draft), rule: undefined, maximize: undefined, method: undefined };
  const rules = [...new Set([...COMPARED, draft.rule])];
  return { ...electionOf(draft), rules, committee };
}
