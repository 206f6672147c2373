import { useEffect, useState } from 'preact/hooks';
import type { Warning } from '../messages/worded.js';
import type { ImportAnswer } from '../openapi/import.js';
import type { AnyRecord } from '../openapi/record.js';
import type { ReadingOptions } from '../src/formats/options.js';
import type { Api, ApiError } from './api.js';

/** What the ballots are read from. A reopened record stands in for the file until one is chosen. */
export interface BallotSource {
  record?: AnyRecord;
  file?: File;
  candidates?: File;
  weights?: File;
  options: ReadingOptions;
}

export interface BallotReading {
  source: BallotSource;
  /** While a new reading is under way, these are still those of the last. */
  imported?: ImportAnswer;
  error?: ApiError;
  isBusy: boolean;
  change: (change: Partial<BallotSource>) => void;
}

export function useReading(api: Api): BallotReading {
  const [source, setSource] = useState<BallotSource>({ options: {} });
  const [last, setLast] = useState<Pick<BallotReading, 'source' | 'imported' | 'error'>>({ source });
  useEffect(() => {
    // A new key may cure an error, but what was read needs no second reading.
    if (last.source === source && !last.error) return;
    let isWanted = true;
    read(api, source).then(
      (imported) => isWanted && setLast({ source, imported }),
      (error: ApiError) => isWanted && setLast({ source, error }),
    );
    return () => (isWanted = false);
  }, [api, source]);
  const change: BallotReading['change'] = (change) => setSource((old) => ({ ...old, ...change }));
  return { ...last, source, isBusy: last.source !== source, change };
}

export function isPolis({ imported }: BallotReading): boolean {
  return imported?.format.startsWith('polis') ?? false;
}

/** What the reader says of a file's money and rule. */
export const BUDGET_WARNINGS = ['rule-not-known', 'no-comparison-step', 'unusable-budget', 'idle-limit'];

/** Those that bear on this kind of vote. */
export function warningsOf(imported: ImportAnswer | undefined, forBudget = false): Warning[] {
  const isIdle = ({ code }: Warning): boolean => !forBudget && [...BUDGET_WARNINGS, 'unusable-cost'].includes(code);
  return imported?.warnings.filter((one) => !isIdle(one)) ?? [];
}

/** The files as an upload, with the reading options and any fields of a request. */
export function uploadOf({ file, candidates, weights, options }: BallotSource, fields: object = {}): FormData {
  const form = new FormData();
  for (const [part, given] of Object.entries({ file, candidates, weights })) if (given) form.set(part, given);
  form.set('options', JSON.stringify({ ...options, ...fields }));
  return form;
}

async function read(api: Api, source: BallotSource): Promise<ImportAnswer | undefined> {
  const { record, file } = source;
  if (record) {
    // A record holds no void ballots and no ignored costs, so a recount could not tell of them again.
    const warnings = record.warnings?.filter(({ code }) => code === 'void-ballots' || code === 'costs-ignored') ?? [];
    return { format: 'record', election: record.request, assumptions: [], warnings };
  }
  return file && api.json<ImportAnswer>('POST', 'import', uploadOf(source));
}
