/** Whether the Redis client will read the URL as it was meant. */
export function isRedisUrl(text: string): boolean {
  try {
    const { username, password, pathname, search, searchParams, hash } = new URL(text);
    decodeURIComponent(`${username}:${password}`);
    // The client would take any other name of a database for 0.
    if (![pathname.slice(1), ...searchParams.getAll('db')].every((database) => /^\d{0,9}\/?$/.test(database)))
      return false;
    // A bare /, ? or # ends the address early, and a part of the password would be taken for the host or the port.
    return /^rediss?:\/\//.test(text) && !`${search.split('=')[0]}${hash}`.includes('@');
  } catch {
    return false;
  }
}
