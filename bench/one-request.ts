// Answers the request on standard input, and prints what that cost. Memory is that of the first, cold run.
import { buffer } from 'node:stream/consumers';
import type { TaskName } from '../workers/tasks/index.js';
import { medianMs } from './measure.js';
import { answerTo } from './requests.js';

const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1024;

const idleMegabytes = peakMegabytes();
const body = await buffer(process.stdin);
const answer = (): Promise<string> => answerTo(process.argv[2] as TaskName, body);
await answer();
const megabytes = peakMegabytes();
console.log(JSON.stringify({ ms: await medianMs(answer, 5), megabytes, idleMegabytes }));
