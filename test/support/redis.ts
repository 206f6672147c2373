import { installed } from './programs.js';

export { startRedis } from '../../bench/redis.js';

export const hasRedis = (tests) => installed(['redis-server'], tests) !== undefined;
