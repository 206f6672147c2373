import { ImportAnswer, ImportRequest } from '../openapi/import.js';
import { writeBallots, WRITERS, WRITTEN_FORMATS } from '../src/formats/writers/index.js';
import type { Limits } from '../src/limits.js';
import type { Operation } from './operation.js';

/** Every operation can take a file, so all that is left to do here is to show what was read. */
export const importOperation: Operation<typeof ImportRequest, typeof ImportAnswer> = {
  request: ImportRequest,
  answer: ImportAnswer,
  writers: Object.fromEntries(
    WRITTEN_FORMATS.map((name) => [
      WRITERS[name].mediaType,
      ({ election }: ImportAnswer, limits: Limits) => writeBallots(election, name, limits),
    ]),
  ),
  mediaTypeByName: Object.fromEntries(WRITTEN_FORMATS.map((name) => [name, WRITERS[name].mediaType])),
  solvesNothing: true,
  run: ({ committee, ...election }, { origin: { format, assumptions, sentences, warnings, table } }) => ({
    format,
    election,
    ...(committee && { committee }),
    assumptions,
    sentences,
    warnings,
    ...(table && { table }),
  }),
};
