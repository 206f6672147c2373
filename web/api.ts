import type { Static } from 'typebox';
import { say, type Message } from '../messages/message.js';
import { messageOf, type Worded } from '../messages/worded.js';
import type { Problem } from '../openapi/common.js';
import type { JobView } from '../openapi/jobs.js';
import type { Fault } from '../src/input-error.js';
import { messageIn, PageError } from './words.js';

/** The service answers the moment that a job finishes. This only says how often its progress is shown. */
const PREFER_WAIT = 'wait=2';
const RETRY_MS = 1000;

/** No answer, a rate limit, an outage, or a proxy that gave up. The job goes on through all of them. */
const TRANSIENT_STATUSES = [0, 408, 429, 502, 503, 504];
const MOST_FAILED_POLLS = 300;

interface SendOptions {
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** A refusal by the service, or no answer at all. */
export class ApiError extends PageError {
  constructor(
    said: Message,
    readonly status = 0,
    /** Where the fault lies, and how it could be settled. */
    readonly fault: Omit<Fault, keyof Worded> = {},
  ) {
    super(said);
  }
}

/** What went wrong, led by its line if it lies in a file. */
export function placedMessage(error: Error): Message {
  const line = error instanceof ApiError ? error.fault.line : undefined;
  return line === undefined ? messageIn(error) : say('page-fault-on-line', { line, fault: messageIn(error) });
}

function refusal({ status, table, readings, errors: [fault] }: Static<typeof Problem>): ApiError {
  return new ApiError(messageOf(fault), status, { ...fault, table, readings });
}

function noAnswer(): never {
  throw new ApiError(say('page-no-answer'));
}

/** The public API, at the page's own address. The key stays in memory. */
export class Api {
  constructor(
    readonly key: string,
    private readonly onKeyNeeded: () => void,
  ) {}

  async send(method: string, path: string, body?: object, options: SendOptions = {}): Promise<Response> {
    const headers = {
      accept: 'application/json',
      ...options.headers,
      ...(this.key && { authorization: `Bearer ${this.key}` }),
    };
    const content = body instanceof FormData ? body : body && JSON.stringify(body);
    const response = await fetch(path, { method, headers, body: content, signal: options.signal }).catch(noAnswer);
    if (response.ok) return response;
    if (response.status === 401) {
      this.onKeyNeeded();
      throw new ApiError(say('page-key-needed'), 401);
    }
    const isProblem = response.headers.get('content-type')?.includes('problem+json');
    throw isProblem
      ? refusal((await response.json().catch(noAnswer)) as Static<typeof Problem>)
      : new ApiError(say('page-bad-status', { status: response.status }), response.status);
  }

  async json<Body>(method: string, path: string, body?: object, options?: SendOptions): Promise<Body> {
    return (await (await this.send(method, path, body, options)).json().catch(noAnswer)) as Body;
  }

  /**
   * Runs a request as a job, and returns it done or cancelled. The job is then deleted, to leave room for others, once
   * `readMore` has fetched whatever else is wanted of it.
   */
  async job(
    request: object,
    signal: AbortSignal,
    onProgress: (job: JobView) => void,
    readMore?: (job: JobView) => Promise<unknown>,
  ): Promise<JobView> {
    const job = await this.follow(await this.json<JobView>('POST', 'jobs', request), signal, onProgress);
    // A job that stays behind expires by itself.
    void Promise.resolve(job.result || job.best ? readMore?.(job) : undefined)
      .then(() => this.json('DELETE', `jobs/${job.id}`))
      .catch(() => undefined);
    if (job.problem) throw refusal(job.problem);
    return job;
  }

  async csvOf(id: string): Promise<Blob> {
    const response = await this.send('GET', `jobs/${id}/result`, undefined, { headers: { accept: 'text/csv' } });
    return response.blob();
  }

  private async follow(job: JobView, signal: AbortSignal, onProgress: (job: JobView) => void): Promise<JobView> {
    for (let failures = 0, askedAt = -Infinity; job.state === 'queued' || job.state === 'running';) {
      onProgress(job);
      // A poll that failed, or lost its Prefer header on the way, comes back at once.
      const pause = signal.aborted ? 0 : askedAt + RETRY_MS - performance.now();
      if (pause > 0) await new Promise((resolve) => setTimeout(resolve, pause));
      askedAt = performance.now();
      if (signal.aborted) return this.json<JobView>('DELETE', `jobs/${job.id}`);
      try {
        job = await this.json<JobView>('GET', `jobs/${job.id}`, undefined, {
          headers: { prefer: PREFER_WAIT },
          signal,
        });
        failures = 0;
      } catch (error) {
        if (!TRANSIENT_STATUSES.includes((error as ApiError).status) || ++failures > MOST_FAILED_POLLS) throw error;
      }
    }
    return job;
  }
}
