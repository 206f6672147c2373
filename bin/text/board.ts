import type { Static } from 'typebox';
import { say, type Message } from '../../messages/message.js';
import type { Committee } from '../../openapi/committee.js';
import type { MinSupport } from '../../openapi/election.js';
import type { Names } from '../names.js';
import { words } from '../style.js';
import { bullet, indented, section } from './layout.js';
import type { Story } from './story.js';

type Board = Pick<Committee, 'vacant' | 'belowMinimum' | 'sitting'>;

export function vacancyLines({ vacant = 0 }: Board): string[] {
  return vacant > 0 ? indented(words('command-vacant', { vacant })) : [];
}

export function sittingLines({ sitting = [] }: Board, names: Names): string[] {
  return section(words('command-sitting'), sitting.map(names.isolated).flatMap(bullet));
}

export function belowMinimumLines({ belowMinimum = [] }: Board, names: Names): string[] {
  return section(words('command-below-minimum'), belowMinimum.map(names.isolated).flatMap(bullet));
}

/** The entry, such as "None of the above", that a member must beat. */
export function benchmarkOf({ request }: Pick<Story, 'request'>): string | undefined {
  return request.committee?.minSupport?.aboveCandidate?.toString();
}

/** What the minimum demands and who missed it, for the list of requirements. */
export function minimumInWords({ request, answer }: Story): Message[] {
  const { minSupport, include = [] } = request.committee ?? {};
  if (!minSupport) return [];
  const parts = minimumParts(minSupport);
  const ids = answer.committee.belowMinimum ?? [];
  return [say('command-met-minimum', { parts, hasIncluded: include.length > 0, count: ids.length, ids })];
}

export function minimumParts({ atLeast, aboveShare, aboveCandidate }: Static<typeof MinSupport>): Message[] {
  return [
    atLeast !== undefined && say('command-needs-count', { needed: String(atLeast) }),
    aboveShare !== undefined && say('command-needs-share', { share: String(aboveShare) }),
    aboveCandidate !== undefined && say('command-needs-candidate', { rival: String(aboveCandidate) }),
  ].filter((part) => part !== false);
}
