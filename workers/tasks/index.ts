import { checkTask } from './check.js';
import { countTask, listTask } from './committees.js';
import { pointTask, reportTask } from './experiment.js';
import { generateTask } from './generate.js';
import { importTask } from './import.js';
import { justifyTask } from './justify.js';
import { structureTask } from './structure.js';
import { thresholdTask } from './threshold.js';
import { verifyTask } from './verify.js';

export const TASKS = {
  justify: justifyTask,
  import: importTask,
  verify: verifyTask,
  check: checkTask,
  listCommittees: listTask,
  countCommittees: countTask,
  structure: structureTask,
  threshold: thresholdTask,
  generate: generateTask,
  experimentPoint: pointTask,
  experimentReport: reportTask,
};

export type TaskName = keyof typeof TASKS;
