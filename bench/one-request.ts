// Answers the request on standard input, and prints what that cost. Memory is that of the first, cold run.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { medianMs } from './measure.js';
import { answerTo, type SingleOperation } from './requests.js';

/** On Linux, maxRSS starts at the size of the parent process, so the kernel's own mark is read there. */
function peakMegabytes(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) / 1024;
}

/** A busy machine hardly changes this figure, so one run will do. */
async function processorMs(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const idleMegabytes = peakMegabytes();
const body = await buffer(process.stdin);
const answer = (): Promise<string> => answerTo(process.argv[2] as SingleOperation, body);
await answer();
const megabytes = peakMegabytes();
const ms = process.argv[3] === 'processor' ? await processorMs(answer) : await medianMs(answer, 5);
console.log(JSON.stringify({ ms, megabytes, idleMegabytes }));
