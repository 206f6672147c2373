import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { asBuffer } from '../../src/bytes.js';
import { isFinished, type Job, type JobStatus } from './job.js';
import { codeOf, EVEN_IF_FULL, NO_KEY, PREFIX, QUEUE_NAME } from './redis-connection.js';
import { FINISHED_CHANNEL } from './redis-finished.js';

/** The records that their owners deleted, by the time at which they are gone anyway. */
const DELETED = `${PREFIX}:deleted`;

/** How long an upload that broke off stays. */
const UPLOAD_MS = 60_000;

const PIECE = { leastBytes: 2 ** 16, mostBytes: 2 ** 22, ms: 250 };

/** The one write of a new job that a full Redis refuses. A piece that is sent again is not added twice. */
const APPEND = `
  if redis.call('strlen', KEYS[1]) == tonumber(ARGV[2]) then redis.call('append', KEYS[1], ARGV[1]) end
  redis.call('pexpire', KEYS[1], ${UPLOAD_MS})
  return redis.call('strlen', KEYS[1])`;

const CREATE = `${EVEN_IF_FULL}
  if redis.call('exists', KEYS[1]) == 1 then return redis.call('del', KEYS[3]) end
  redis.call('rename', KEYS[3], KEYS[2])
  redis.call('hset', KEYS[1], 'job', ARGV[1], 'state', '"queued"')
  redis.call('pexpire', KEYS[1], ARGV[2])
  return redis.call('pexpire', KEYS[2], ARGV[2])`;

const MARK_DELETED = `${EVEN_IF_FULL}
  redis.call('zremrangebyscore', KEYS[1], 0, ARGV[1])
  redis.call('zadd', KEYS[1], ARGV[1] + ARGV[2], KEYS[2])
  return redis.call('pexpire', KEYS[1], ARGV[2])`;

/** An Idempotency-Key can bring an expired id back, as a job that has yet to run. */
const DROP_DELETED = `
  local record = redis.call('zpopmin', KEYS[1])[1]
  if not record then return 0 end
  if redis.call('hexists', record, 'finishedAt') == 1 then redis.call('del', record) end
  return 1`;

/**
 * A finished job never changes again, so a late worker cannot undo a cancellation. Nor can a worker change a job whose
 * lease another holds. One field may come from an upload.
 */
const UPDATE = `${EVEN_IF_FULL}
  local lease, uploadedField = ARGV[3], ARGV[4]
  local uploaded = redis.call('get', KEYS[4])
  redis.call('del', KEYS[4])
  local state = redis.call('hget', KEYS[1], 'state')
  if state ~= '"queued"' and state ~= '"running"' then return 0 end
  if lease ~= '' and (redis.call('get', KEYS[3]) or lease) ~= lease then return 0 end
  if uploadedField ~= '' then
    if not uploaded then return redis.error_reply('ERR the upload is gone') end
    redis.call('hset', KEYS[1], uploadedField, uploaded)
  end
  if #ARGV > 4 then redis.call('hset', KEYS[1], unpack(ARGV, 5)) end
  if ARGV[1] ~= '0' then
    redis.call('pexpire', KEYS[1], ARGV[1])
    redis.call('del', KEYS[2])
    redis.pcall('publish', '${FINISHED_CHANNEL}', ARGV[2])
  else
    redis.call('persist', KEYS[1])
    redis.call('persist', KEYS[2])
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

  /** The job expires after `trialMs` unless an `update` confirms it, so one that is refused halfway leaves nothing. */
  async create(job: Job, body: Uint8Array, trialMs: number): Promise<void> {
    const upload = await this.upload(asBuffer(body), APPEND);
    try {
      await this.redis.eval(CREATE, 3, ...keysOf(job.id), upload, JSON.stringify(job), Math.max(trialMs, UPLOAD_MS));
    } catch (error) {
      await this.redis.del(upload).catch(() => undefined);
      throw error;
    }
  }

  /** Drops deleted jobs for as long as Redis is too full for the write. */
  async withRoom<T>(write: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await write();
      } catch (error) {
        if (codeOf(error) !== 'OOM' || (await this.redis.eval(DROP_DELETED, 1, DELETED)) === 0) throw error;
      }
    }
  }

  async markDeleted(id: string): Promise<void> {
    await this.redis.eval(MARK_DELETED, 2, DELETED, keysOf(id)[0], Date.now(), this.keepMs);
  }

  /** Loads no result. */
  async stateOf(id: string): Promise<JobStatus['state'] | undefined> {
    const json = await this.redis.hget(keysOf(id)[0], 'state');
    return json ? (JSON.parse(json) as JobStatus['state']) : undefined;
  }

  async read(id: string): Promise<{ job: Job; status: JobStatus } | undefined> {
    const fields = Object.entries(await this.redis.hgetall(keysOf(id)[0]));
    const { job, ...status } = Object.fromEntries(fields.map(([name, json]) => [name, JSON.parse(json) as unknown]));
    return job ? { job: job as Job, status: status as unknown as JobStatus } : undefined;
  }

  /** Null once the job has finished. */
  async bodyOf(id: string): Promise<Buffer | null> {
    const key = keysOf(id)[1];
    const body = Buffer.alloc(await this.redis.strlen(key));
    let copied = 0;
    await inPieces(body.length, async (start, end) => {
      copied += (await this.redis.getrangeBuffer(key, start, end - 1)).copy(body, start);
    });
    return copied === body.length && (await this.redis.exists(key)) ? body : null;
  }

  /** False when the job has finished or is gone, or when another worker's lease has replaced the one given. */
  async update(id: string, change: Partial<JobStatus>, lease = ''): Promise<boolean> {
    const fields = Object.entries(change).flatMap(([name, value]) =>
      value === undefined ? [] : [{ name, json: JSON.stringify(value) }],
    );
    const large = fields.find(({ json }) => json.length > PIECE.leastBytes);
    const upload = large ? await this.upload(Buffer.from(large.json), EVEN_IF_FULL + APPEND) : NO_KEY;
    const small = fields.filter((field) => field !== large).flatMap(({ name, json }) => [name, json]);
    const keepMs = change.state && isFinished({ state: change.state }) ? this.keepMs : 0;
    const keys = [...keysOf(id), `${PREFIX}:${QUEUE_NAME}:${id}:lock`, upload];
    return (await this.redis.eval(UPDATE, keys.length, ...keys, keepMs, id, lease, large?.name ?? '', ...small)) === 1;
  }

  /** Sends the bytes to a new key, which soon expires, and returns that key. */
  private async upload(bytes: Buffer, script: string): Promise<string> {
    const key = `${PREFIX}:upload:${randomUUID()}`;
    try {
      await inPieces(bytes.length, async (start, end) => {
        const length = await this.withRoom(() => this.redis.eval(script, 1, key, bytes.subarray(start, end), start));
        if (length !== end) throw new Error('Redis lost a part of the upload');
      });
      return key;
    } catch (error) {
      await this.redis.del(key).catch(() => undefined);
      throw error;
    }
  }
}

/** Sizes the pieces to the link, so that a slow one neither looks silent nor holds up leases and other requests. */
async function inPieces(length: number, move: (start: number, end: number) => Promise<void>): Promise<void> {
  let start = 0;
  let size = PIECE.leastBytes;
  do {
    const end = Math.min(length, start + size);
    const began = performance.now();
    await move(start, end);
    const growth = Math.min(2, PIECE.ms / (performance.now() - began));
    start = end;
    size = Math.min(PIECE.mostBytes, Math.max(PIECE.leastBytes, Math.floor(size * growth)));
  } while (start < length);
}

function keysOf(id: string): [record: string, body: string] {
  return [`${PREFIX}:record:${id}`, `${PREFIX}:body:${id}`];
}
