import { Type } from 'typebox';
import { say } from '../messages/message.js';
import { Strict, Warnings } from '../openapi/common.js';
import { ImportRequest } from '../openapi/import.js';
import { withCount } from '../src/committees/count.js';
import { isBudget } from '../src/election/budget.js';
import { idsOf } from '../src/election/election.js';
import { writePabulib } from '../src/formats/writers/pabulib.js';
import { unwritable } from '../src/formats/writers/writer.js';
import { unprocessable } from '../src/input-error.js';
import { readBylaws } from '../src/requirements/bylaws.js';
import { openElection } from './input/election.js';
import { differencesFromFile, refuseUnusable } from './input/file-budget.js';
import type { Operation } from './operation.js';

const WrittenFile = Strict({ text: Type.String(), warnings: Warnings });

/** Counts a budget, and writes it with its result. The warnings of the file's reader are not repeated. */
export const toPabulib: Operation<typeof ImportRequest, typeof WrittenFile> = {
  request: ImportRequest,
  answer: WrittenFile,
  run(request, context) {
    const { origin, deadline, limits } = context;
    const { committee = {} } = request;
    refuseUnusable(request, origin);
    const opened =
      request.budget === undefined
        ? undefined
        : openElection(request, { ...context, origin: { ...origin, warnings: [] } });
    if (!opened || !isBudget(opened.election)) throw unwritable(say('pabulib-needs-budget'));
    const { election } = opened;
    const { bylaws, warnings: ofBylaws } = readBylaws(election, committee);
    const funded = withCount(election, bylaws, {}, deadline, ({ verdict }) => {
      if (verdict.status === 'unknown') throw unprocessable('undecided', '/timeLimitMs', say('pabulib-undecided'));
      if (verdict.status === 'infeasible') throw unwritable(say('pabulib-infeasible'));
      return idsOf(election, verdict.members);
    });
    const asCounted = { ...committee, rule: bylaws.rule, axiom: bylaws.requirements.axiom };
    const { text, warnings } = writePabulib({ election, committee: asCounted, funded }, limits);
    return {
      text,
      warnings: [...opened.warnings, ...ofBylaws, ...differencesFromFile(request, origin, funded), ...warnings],
    };
  },
};
