import { say } from '../messages/message.js';
import { CountAnswer, CountRequest, ListAnswer, ListRequest } from '../openapi/committees.js';
import { CONFIDENCE, countCommittees } from '../src/research/count.js';
import { listCommittees } from '../src/research/list.js';
import { idsOf, type Election } from '../src/election/election.js';
import { unprocessable } from '../src/input-error.js';
import type { Limits } from '../src/limits.js';
import { answerTooLarge, listedBytes } from './answer-size.js';
import { toCsv } from './output/csv.js';
import { openElection } from './input/election.js';
import { timeWarnings, type Operation } from './operation.js';

const MOST_IDS_LISTED = 1_000_000;

export function committeesCsv({ committees }: { committees: string[][] }): string {
  return toCsv(committees.flatMap((ids, i) => ids.map((id) => ({ committee: i + 1, id }))));
}

export const listOperation: Operation<typeof ListRequest, typeof ListAnswer> = {
  request: ListRequest,
  answer: ListAnswer,
  writers: { 'text/csv': committeesCsv },
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    const { limit = 100 } = request;
    if (limit * election.k > MOST_IDS_LISTED) {
      const said = say('list-too-many-ids', { most: MOST_IDS_LISTED, limit: Math.floor(MOST_IDS_LISTED / election.k) });
      throw unprocessable('too-large', '/limit', said);
    }
    refuseLongList(election, limit, context.limits);
    const { committees, complete } = listCommittees(election, limit, context.deadline);
    return {
      election: summary,
      committees: committees.map((members) => idsOf(election, members)),
      complete,
      warnings: [...warnings, ...timeWarnings(context.deadline.missed ? ['list'] : [])],
    };
  },
};

function refuseLongList({ candidates, k }: Election, limit: number, limits: Limits): void {
  const longest = candidates.map(({ id }) => listedBytes(id)).sort((a, b) => b - a);
  const most = Math.floor(limits.answerBytes / longest.slice(0, k).reduce((total, bytes) => total + bytes, 2));
  let possible = 1;
  for (let i = 1; i <= k && possible <= most; i++) possible = (possible * (candidates.length - k + i)) / i;
  if (Math.min(limit, possible) <= most) return;
  // The rest of the answer needs a little room too.
  throw answerTooLarge(
    limits,
    say('limit-cure-fewer-committees', { most: Math.max(1, Math.floor(0.95 * most)) }),
    '/limit',
  );
}

export const countOperation: Operation<typeof CountRequest, typeof CountAnswer> = {
  request: CountRequest,
  answer: CountAnswer,
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    const { count, lowerBound, possible, interval } = countCommittees(election, request.seed ?? 1, context.deadline);
    return {
      election: summary,
      count: String(count),
      exact: !interval,
      lowerBound: String(lowerBound),
      interval: interval && {
        ...interval,
        low: String(interval.low),
        high: String(interval.high),
        confidence: CONFIDENCE,
      },
      possible: String(possible),
      warnings: [...warnings, ...timeWarnings(context.deadline.missed ? ['count'] : [])],
    };
  },
};
