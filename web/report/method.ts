import type { JustifyRequest } from '../../openapi/justify.js';
import { DEFAULT_RULE, factsOf } from '../../src/rules/index.js';

export function methodParagraph({ committee }: Pick<JustifyRequest, 'k' | 'committee' | 'lots' | 'quota'>): string {
  return factsOf(committee?.rule ?? DEFAULT_RULE).summary;
}
