import { importTask } from './import.js';
import { justifyTask } from './justify.js';

export const TASKS = { justify: justifyTask, import: importTask };

export type TaskName = keyof typeof TASKS;
