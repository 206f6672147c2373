// A count in two stages: first who won, and then, without holding that up, why, and what other rules would do.
import { useEffect, useRef, useState } from 'preact/hooks';
import type { CompareAnswer, CompareRequest } from '../openapi/compare.js';
import type { JobView } from '../openapi/jobs.js';
import type { JustifyAnswer, JustifyRequest } from '../openapi/justify.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import type { Api } from './api.js';
import type { Draft } from './draft.js';
import type { Outcome } from './report/outcome.js';
import { bylawsOf, electionOf, requestOf } from './request.js';

const COMPARED = ['av', 'pav', 'seqpav', 'seqphragmen', 'equal-shares'] as const;

interface Progress {
  stage: 'counting' | 'explaining' | 'done';
  job?: JobView;
  outcome?: Outcome;
  csv?: Promise<Blob>;
  error?: Error;
  /** What the outcome lacks, and why. */
  gaps: string[];
}

export interface Count extends Progress {
  /** Keeps what has been found so far. */
  stop: () => void;
  restart: () => void;
}

const STARTING: Progress = { stage: 'counting', gaps: [] };

/** Counts a draft once it is wanted. The progress of any other draft is never returned. */
export function useCount(api: Api, draft: Draft | undefined, isWanted: boolean): Count {
  const [state, setState] = useState<Progress & { draft?: Draft }>(STARTING);
  const current = useRef<{ draft: Draft; controller: AbortController }>(null);
  const stop = (): void => current.current?.controller.abort();
  const restart = (): void => {
    stop();
    const mine = (current.current = draft && isWanted ? { draft, controller: new AbortController() } : null);
    if (!mine) return;
    let progress = STARTING;
    const report: Report = (change) => {
      progress = { ...progress, ...change(progress) };
      if (current.current === mine) setState({ ...progress, draft });
    };
    report(() => STARTING);
    count(api, mine.draft, mine.controller.signal, report).then(
      () => report(() => ({ stage: 'done' })),
      (error: Error) => report(() => ({ stage: 'done', error })),
    );
  };
  useEffect(() => {
    if (current.current?.draft !== draft || (isWanted && state.error)) restart();
  }, [api, draft, isWanted]);
  return { ...(state.draft === draft ? state : STARTING), stop, restart };
}

type Report = (change: (progress: Progress) => Partial<Progress>) => void;

export function areSame(members: readonly string[] | null, others: readonly string[] | null): boolean {
  return JSON.stringify(members?.toSorted()) === JSON.stringify(others?.toSorted());
}

async function count(api: Api, draft: Draft, signal: AbortSignal, report: Report): Promise<void> {
  const request = requestOf(draft);
  const justify = async (sent: JustifyRequest, onProgress: (job: JobView) => void): Promise<Found> => {
    let csv: Promise<Blob> | undefined;
    const job = await api.job(sent, signal, onProgress, ({ id }) => (csv = api.csvOf(id)));
    return { answer: (job.result ?? job.best) as JustifyAnswer | undefined, csv, isWhole: job.state === 'done' };
  };
  // Only the default rule needs the smallest group to find its winners, and that search can be long.
  const quick = request.committee?.rule === DEFAULT_RULE ? request : { ...request, algorithm: 'greedy-cc' as const };
  const { answer, csv, isWhole } = await justify(quick, (job) => report(() => ({ job })));
  if (!answer) return;
  const first = { request, answer };
  const gaps = isWhole
    ? []
    : ['You stopped the count. This is the best committee found until then, and may not be the winner.'];
  const { members } = answer.committee;
  report(() => ({ outcome: first, csv, gaps, stage: members && isWhole ? 'explaining' : 'done' }));
  if (!members || !isWhole) return;

  const add = (part: Partial<Outcome>): void => report(({ outcome = first }) => ({ outcome: { ...outcome, ...part } }));
  const lack = (gap: string): void => report(({ gaps }) => ({ gaps: [...gaps, gap] }));
  const compare = async (): Promise<void> => {
    const job = await api.job(comparisonOf(draft), signal, () => undefined);
    if (job.result) add({ comparison: job.result as CompareAnswer });
    else throw new Error('You stopped it.');
  };
  const explain = async (): Promise<void> => {
    const full = await justify({ ...request, explain: true }, () => undefined);
    if (!full.answer || !full.isWhole) throw new Error('You stopped it.');
    if (!areSame(full.answer.committee.members, members))
      throw new Error('Time ran out, and a second count ended elsewhere. Count again with a longer time limit.');
    add({ answer: full.answer });
    report(() => ({ csv: full.csv }));
  };
  await Promise.all([
    compare().catch(({ message }: Error) => lack(`The comparison with other rules is missing. ${message}`)),
    explain().catch(({ message }: Error) => lack(`The losers’ reasons and the substitutes are missing. ${message}`)),
  ]);
}

interface Found {
  answer?: JustifyAnswer;
  csv?: Promise<Blob>;
  isWhole: boolean;
}

function comparisonOf(draft: Draft): CompareRequest {
  const { axiom, include, exclude, constraints, balance } = bylawsOf(draft);
  const rules = [...new Set([...COMPARED, draft.rule])];
  return { ...electionOf(draft), rules, committee: { axiom, include, exclude, constraints, balance } };
}
