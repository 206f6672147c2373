import { checkTask } from './check.js';
import { importTask } from './import.js';
import { justifyTask } from './justify.js';

export const TASKS = { justify: justifyTask, import: importTask, check: checkTask };

export type TaskName = keyof typeof TASKS;
