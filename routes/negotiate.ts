/**
 * The offered media type that an Accept header likes best. Of equals, and with no header, the first. One of the
 * `lastResorts` is only for a header that takes none of those.
 */
export function negotiate(
  accept: string | undefined,
  offered: readonly string[],
  lastResorts: readonly string[] = [],
): string {
  if (!accept || offered.length + lastResorts.length === 1) return offered[0];
  const qualities = qualitiesIn(accept);
  // A type that is named outranks a wildcard of the same quality.
  const quality = (type: string): number =>
    qualities.get(type) ?? 0.999 * (qualities.get(`${type.split('/')[0]}/*`) ?? qualities.get('*/*') ?? 0);
  const types = offered.some((type) => quality(type) > 0) ? offered : [...offered, ...lastResorts];
  return types.reduce((best, type) => (quality(type) > quality(best) ? type : best));
}

export function acceptsGzip(acceptEncoding = ''): boolean {
  const qualities = qualitiesIn(acceptEncoding);
  const quality = qualities.get('gzip') ?? qualities.get('*') ?? 0;
  return quality > 0 && quality >= (qualities.get('identity') ?? 0);
}

function qualitiesIn(header: string): Map<string, number> {
  return new Map(
    header
      .split(',')
      .map((range) => [range.split(';')[0].trim().toLowerCase(), Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1)]),
  );
}
