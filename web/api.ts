import type { Static } from 'typebox';
import type { Problem } from '../openapi/common.js';
import type { JobView } from '../openapi/jobs.js';
import type { Fault } from '../src/input-error.js';

const LONGEST_POLL_MS = 1000;

/** A refusal by the service, or no answer at all. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status = 0,
    readonly choice?: Fault['choice'],
  ) {
    super(message);
  }
}

function refusal({ status, errors: [{ line, message, choice }] }: Static<typeof Problem>): ApiError {
  return new ApiError(line === undefined ? message : `Line ${line}: ${message}`, status, choice);
}

/** The public API, at the page's own address. The key stays in memory. */
export class Api {
  constructor(
    readonly key: string,
    private readonly onKeyNeeded: () => void,
  ) {}

  async send(method: string, path: string, body?: object, accept = 'application/json'): Promise<Response> {
    const headers = { accept, ...(this.key && { authorization: `Bearer ${this.key}` }) };
    const content = body instanceof FormData ? body : body && JSON.stringify(body);
    const response = await fetch(path, { method, headers, body: content }).catch(() => {
      throw new ApiError('The service does not answer. Check that it is running, and try again.');
    });
    if (response.ok) return response;
    if (response.status === 401) {
      this.onKeyNeeded();
      throw new ApiError('This service needs a valid API key. Enter it at the top of the page.', 401);
    }
    const isProblem = response.headers.get('content-type')?.includes('problem+json');
    throw isProblem
      ? refusal((await response.json()) as Static<typeof Problem>)
      : new ApiError(`The service answered ${response.status}.`, response.status);
  }

  async json<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    return (await (await this.send(method, path, body)).json()) as Answer;
  }

  /** Runs a request as a job, and returns it done or cancelled. */
  async job(request: object, signal: AbortSignal, onProgress: (job: JobView) => void): Promise<JobView> {
    let job = await this.json<JobView>('POST', 'jobs', request);
    for (
      let pause = 50;
      job.state === 'queued' || job.state === 'running';
      pause = Math.min(LONGEST_POLL_MS, 1.5 * pause)
    ) {
      onProgress(job);
      await new Promise((resolve) => setTimeout(resolve, signal.aborted ? 0 : pause));
      // The job goes on through a rate limit or a short outage, and so does the waiting.
      job = await this.json<JobView>(signal.aborted ? 'DELETE' : 'GET', `jobs/${job.id}`).catch((error: ApiError) => {
        if (!signal.aborted && [429, 503].includes(error.status)) return job;
        throw error;
      });
    }
    if (job.problem) throw refusal(job.problem);
    return job;
  }
}
