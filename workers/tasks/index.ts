import { justifyTask } from './justify.js';

export const TASKS = { justify: justifyTask };

export type TaskName = keyof typeof TASKS;
