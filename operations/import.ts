import { ElectionFile, ImportAnswer } from '../openapi/import.js';
import type { Operation } from './operation.js';

/** Every operation can take a file, so all that is left to do here is to show what was read. */
export const importOperation: Operation<typeof ElectionFile, typeof ImportAnswer> = {
  request: ElectionFile,
  answer: ImportAnswer,
  solvesNothing: true,
  run: (election, { origin: { format, assumptions, warnings } }) => ({ format, election, assumptions, warnings }),
};
