// Piscina first tries require(), which links all that a file imports in one go. On Node 20 and 22, ending a thread
// during that aborts the process, and an exit ends every thread. So this file imports nothing until it runs.
export const { runTask, runBatch } = await import('./tasks.js');
