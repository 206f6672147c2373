// A count in two stages: first who won, and then, without holding that up, why, and what other rules would do.
import { useEffect, useRef, useState } from 'preact/hooks';
import { say, type Message } from '../messages/message.js';
import type { Warning } from '../messages/worded.js';
import type { AnyCompareAnswer } from '../openapi/compare.js';
import type { JobView } from '../openapi/jobs.js';
import type { AnyJustifyAnswer, AnyJustifyRequest } from '../openapi/justify.js';
import type { Api, ApiError } from './api.js';
import type { Draft } from './draft.js';
import type { CountOutcome } from '../report/outcome.js';
import { comparisonRequestOf, withoutIdleSearch } from '../report/requests.js';
import { areSameMembers } from '../report/ties.js';
import { requestOf } from './request.js';
import { uploadOf, type BallotReading } from './use-reading.js';
import { messageIn, PageError } from './words.js';

interface CountProgress {
  stage: 'counting' | 'explaining' | 'done';
  job?: JobView;
  outcome?: CountOutcome;
  csv?: Promise<Blob>;
  error?: Error;
  /** How the result differs from the one that the ballot file declares. */
  differences?: Warning[];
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
export function useCount(api: Api, reading: BallotReading, draft: Draft | undefined, isWanted: boolean): RunningCount {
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
    count(api, reading, run.draft, run.controller.signal, update).then(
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

async function count(
  api: Api,
  reading: BallotReading,
  draft: Draft,
  signal: AbortSignal,
  update: ProgressUpdate,
): Promise<void> {
  const request = requestOf(draft);
  const justify = async (sent: AnyJustifyRequest, onProgress: (job: JobView) => void): Promise<JobAnswer> => {
    let csv: Promise<Blob> | undefined;
    const job = await api.job(withoutIdleSearch(sent), signal, onProgress, ({ id }) => (csv = api.csvOf(id)));
    return { answer: (job.result ?? job.best) as AnyJustifyAnswer | undefined, csv, isWhole: job.state === 'done' };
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
    const job = await api.job(comparisonRequestOf(request), signal, () => undefined);
    if (job.result) add({ comparison: job.result as AnyCompareAnswer });
    else throw new PageError(say('page-stopped'));
  };
  const explain = async (): Promise<void> => {
    const full = await justify({ ...request, explain: true }, () => undefined);
    if (!full.answer || !full.isWhole) throw new PageError(say('page-stopped'));
    if (!areSameMembers(full.answer.committee.members, members)) throw new PageError(say('page-second-count-differs'));
    add({ answer: full.answer });
    update(() => ({ csv: full.csv }));
  };
  const setBesideFile = async (): Promise<void> => {
    const differences = await differencesFromFile(api, reading, draft, members, signal);
    update(() => ({ differences }));
  };
  await Promise.all([
    setBesideFile().catch((error: Error) => addGap(say('page-gap-declared', { why: messageIn(error) }))),
    compare().catch((error: Error) => addGap(say('page-gap-comparison', { why: messageIn(error) }))),
    explain().catch((error: Error) => addGap(say('page-gap-reasons', { why: messageIn(error) }))),
  ]);
}

interface JobAnswer {
  answer?: AnyJustifyAnswer;
  csv?: Promise<Blob>;
  isWhole: boolean;
}

/**
 * Only the service knows the result that a Pabulib file declares, so it counts the file itself, just as that says.
 * What it finds is true of the page's count wherever the two fund the same projects.
 */
async function differencesFromFile(
  api: Api,
  { source, imported }: BallotReading,
  { forBudget, rule, stated, seconds }: Draft,
  funded: readonly string[],
  signal: AbortSignal,
): Promise<Warning[]> {
  if (!forBudget || imported?.format !== 'pabulib' || rule !== stated?.rule || stated.budget === '') return [];
  const upload = uploadOf(source, { algorithm: 'greedy-cc', timeLimitMs: 1000 * Number(seconds) });
  const job = await api
    .job(upload, signal, () => undefined)
    .catch((error: ApiError) => {
      // A file that lacks a cost, say, has no count of its own.
      if (error.status !== 422) throw error;
    });
  if (!job) return [];
  const answer = job.result as AnyJustifyAnswer | undefined;
  if (!answer) throw new PageError(say('page-stopped'));
  if (answer.committee.status === 'unknown') throw new PageError(say('page-out-of-time'));
  if (!areSameMembers(answer.committee.members, funded)) return [];
  return answer.warnings.filter(({ code }) => code === 'differs-from-file');
}
