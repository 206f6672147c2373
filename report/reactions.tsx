import type { JSX } from 'preact';
import { REACTIONS } from '../src/election/reactions.js';
import type { HeldAttributes } from './attributes.js';
import { words } from './say.js';

/** For a comment of Polis, whose approvals mean little without the number who saw it. */
export function Reactions({ attributes }: { attributes: HeldAttributes }): JSX.Element | null {
  const [seen, disagreed] = [REACTIONS.seen, REACTIONS.disagreed].map((name) => Number(attributes.get(name)?.[0]));
  return seen >= 0 && disagreed >= 0 ? (
    <span class="reactions hint">{words('report-reactions', { seen, disagreed })}</span>
  ) : null;
}
