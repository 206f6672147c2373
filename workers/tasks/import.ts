import { ElectionFile, ImportAnswer } from '../../openapi/import.js';
import type { Task } from './task.js';

/** Every task can take a file, so all that is left to do here is to show what was read. */
export const importTask: Task<typeof ElectionFile, typeof ImportAnswer> = {
  request: ElectionFile,
  answer: ImportAnswer,
  run: (election, { origin: { format, assumptions, warnings } }) => ({ format, election, assumptions, warnings }),
};
