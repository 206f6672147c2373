import { useEffect, useState } from 'preact/hooks';
import type { ImportAnswer } from '../openapi/import.js';
import type { ElectionRecord } from '../openapi/record.js';
import type { ReadingOptions } from '../src/formats/options.js';
import type { Api, ApiError } from './api.js';

/** What the ballots are read from. A reopened record stands in for the file until one is chosen. */
export interface BallotSource {
  record?: ElectionRecord;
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

async function read(api: Api, { record, options, ...files }: BallotSource): Promise<ImportAnswer | undefined> {
  if (record) {
    // A record holds no void ballots, so a recount could not tell of them again.
    const warnings = record.warnings?.filter(({ code }) => code === 'void-ballots') ?? [];
    return { format: 'record', election: record.request, assumptions: [], warnings };
  }
  if (!files.file) return undefined;
  const form = new FormData();
  for (const [part, file] of Object.entries(files)) if (file) form.set(part, file);
  form.set('options', JSON.stringify(options));
  return api.json<ImportAnswer>('POST', 'import', form);
}
