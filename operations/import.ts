import { ImportAnswer, ImportRequest } from '../openapi/import.js';
import { FILE_TYPES, writeBallots, WRITTEN_FORMATS } from '../src/formats/writers/index.js';
import type { Written } from '../src/formats/writers/writer.js';
import type { Limits } from '../src/limits.js';
import type { Operation } from './operation.js';
import { toPabulib } from './to-pabulib.js';

/** That file takes a count, so it is made while the request's clock runs. */
type WithPabulib = ImportAnswer & { pabulib: Written };

/** Every operation can take a file, so all that is left to do here is to show what was read. */
export const importOperation: Operation<typeof ImportRequest, typeof ImportAnswer> = {
  request: ImportRequest,
  answer: ImportAnswer,
  writers: Object.fromEntries(
    WRITTEN_FORMATS.map((name) => [
      FILE_TYPES[name].mediaType,
      (answer: ImportAnswer, limits: Limits) =>
        name === 'pabulib' ? (answer as WithPabulib).pabulib : writeBallots(answer.election, name, limits),
    ]),
  ),
  mediaTypeByName: Object.fromEntries(WRITTEN_FORMATS.map((name) => [name, FILE_TYPES[name].mediaType])),
  solvesNothing: true,
  run(request, context) {
    const { committee, ...election } = request;
    const { format, assumptions, sentences, warnings, table } = context.origin;
    return {
      format,
      election,
      ...(committee && { committee }),
      assumptions,
      sentences,
      warnings,
      ...(table && { table }),
      ...(context.accept === FILE_TYPES.pabulib.mediaType && { pabulib: toPabulib.run(request, context) }),
    };
  },
};
