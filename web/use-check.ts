import { useEffect } from 'preact/hooks';
import { say } from '../messages/message.js';
import type { AnyRecord, RecordCheck } from '../openapi/record.js';
import { recordInText, vacancyInText } from '../report/record-in.js';
import { fitsCount, isVacancy, type Vacancy } from '../report/vacancy.js';
import type { Api } from './api.js';
import { candidatesOf } from './draft.js';
import { useTask, type TaskState } from './use-task.js';
import { PageError, type VoteKind } from './words.js';

export interface CheckedFile {
  check: RecordCheck;
  kind: VoteKind;
  /** Only a valid record is known to be well formed. */
  record?: AnyRecord;
  vacancy?: Vacancy;
}

/** Has the service check a published report or record. */
export function useCheck(api: Api, file: File | undefined): TaskState<CheckedFile> {
  const checking = useTask<CheckedFile>(file);
  useEffect(() => file && checking.start((signal) => checkFile(api, file, signal)), [api, file]);
  return checking;
}

async function checkFile(api: Api, file: File, signal: AbortSignal): Promise<CheckedFile> {
  const record = await file
    .text()
    .then((text) => recordInText(text) as AnyRecord | null)
    .catch(() => null);
  if (!record?.request) throw new PageError(say('page-no-record'));
  const check = await api.json<RecordCheck>('POST', 'records/check', record, { signal });
  const { k, budget, currency } = record.request;
  const forBudget = k === undefined && budget !== undefined;
  if (!check.valid) return { check, kind: { forBudget } };
  return { check, kind: { forBudget, currency }, record, vacancy: vacancyBeside(record, await file.text()) };
}

/** No check covers these facts, so they must at least agree with the record. */
function vacancyBeside({ request }: AnyRecord, text: string): Vacancy | undefined {
  const vacancy = vacancyInText(text);
  if (vacancy === undefined) return undefined;
  const { k } = request;
  const included = request.committee?.include?.map(String) ?? [];
  const withdrawn = candidatesOf(request)
    .filter(({ withdrawn }) => withdrawn)
    .map(({ id }) => String(id));
  if (k !== undefined && isVacancy(vacancy) && fitsCount(vacancy, { k, included, withdrawn })) return vacancy;
  throw new PageError(say('page-vacancy-damaged'));
}
