import type { Redis } from 'ioredis';
import { isFinished, type Job, type Status } from './job.js';

/** The braces keep all keys on one node of a cluster. */
export const PREFIX = '{justify}';
export const QUEUE_NAME = 'jobs';

const CREATE = `
  if redis.call('exists', KEYS[1]) == 1 then return 0 end
  redis.call('set', KEYS[2], ARGV[2])
  return redis.call('hset', KEYS[1], 'job', ARGV[1], 'state', '"queued"')`;

/** A finished job never changes again, so a late worker cannot undo a cancellation. */
const UPDATE = `
  local state = redis.call('hget', KEYS[1], 'state')
  if state ~= '"queued"' and state ~= '"running"' then return 0 end
  if #ARGV > 1 then redis.call('hset', KEYS[1], unpack(ARGV, 2)) end
  if ARGV[1] ~= '0' then
    redis.call('pexpire', KEYS[1], ARGV[1])
    redis.call('del', KEYS[2])
  end
  return 1`;

/**
 * Each job is a hash of JSON fields, with its body under a key of its own. BullMQ only carries the id, so that
 * reading a job's state never loads its ballots.
 */
export class RedisRecords {
  constructor(
    private readonly redis: Redis,
    private readonly keepMs: number,
  ) {}

  async create(job: Job, body: Uint8Array): Promise<void> {
    await this.redis.eval(
      CREATE,
      2,
      ...keysOf(job.id),
      JSON.stringify(job),
      Buffer.from(body.buffer, body.byteOffset, body.length),
    );
  }

  async read(id: string): Promise<{ job: Job; status: Status } | undefined> {
    const fields = Object.entries(await this.redis.hgetall(keysOf(id)[0]));
    const { job, ...status } = Object.fromEntries(fields.map(([name, json]) => [name, JSON.parse(json) as unknown]));
    return job ? { job: job as Job, status: status as unknown as Status } : undefined;
  }

  bodyOf(id: string): Promise<Buffer | null> {
    return this.redis.getBuffer(keysOf(id)[1]);
  }

  /** False when the job has finished or is gone. */
  async update(id: string, change: Partial<Status>): Promise<boolean> {
    const fields = Object.entries(change).flatMap(([name, value]) =>
      value === undefined ? [] : [name, JSON.stringify(value)],
    );
    const keepMs = change.state && isFinished({ state: change.state }) ? this.keepMs : 0;
    return (await this.redis.eval(UPDATE, 2, ...keysOf(id), keepMs, ...fields)) === 1;
  }
}

function keysOf(id: string): [record: string, body: string] {
  return [`${PREFIX}:record:${id}`, `${PREFIX}:body:${id}`];
}
