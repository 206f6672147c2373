export const REDIS_URL_DEMAND =
  'be a redis:// or rediss:// URL. In its password, write % as %25, / as %2F, ? as %3F and # as %23';

/** Whether the Redis client will read the URL as it was meant. */
export function isRedisUrl(text: string): boolean {
  try {
    const { username, password, pathname, search, hash } = new URL(text);
    decodeURIComponent(`${username}:${password}`);
    // A bare /, ? or # ends the address early, and a part of the password would be taken for the host or the port.
    return /^rediss?:\/\//.test(text) && !`${pathname}${search.split('=')[0]}${hash}`.includes('@');
  } catch {
    return false;
  }
}
