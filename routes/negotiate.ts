/** The offered media type that an Accept header likes best. Of equals, and with no header, the first. */
export function negotiate(accept: string | undefined, offered: readonly string[]): string {
  if (!accept || offered.length === 1) return offered[0];
  const liking = new Map(
    accept
      .split(',')
      .map((range) => [range.split(';')[0].trim().toLowerCase(), Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1)]),
  );
  // A type that is named outranks a wildcard of the same quality.
  const quality = (type: string): number =>
    liking.get(type) ?? 0.999 * (liking.get(`${type.split('/')[0]}/*`) ?? liking.get('*/*') ?? 0);
  return offered.reduce((best, type) => (quality(type) > quality(best) ? type : best));
}
