import { inTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { findWitness, witnessOf, type Witness } from './cohesive-groups.js';
import { unservedGroups, violations, type UnservedGroup } from './ejr-plus.js';

/** Each implies those before it. */
export const AXIOMS = ['jr', 'pjr', 'ejr', 'ejr+'] as const;

export type Axiom = (typeof AXIOMS)[number];

export interface Finding {
  /** Null when time ran out. */
  readonly holds: boolean | null;
  readonly witness?: Witness;
  /** For JR and EJR+: the unserved group that comes nearest to its quota, or passes it by most. Null if there is none. */
  readonly nearest?: UnservedGroup | null;
}

/** Judges any set of members. The polynomial checks come first, and a search runs only where they settle nothing. */
export function audit(
  election: Election,
  members: readonly Candidate[],
  axioms: readonly Axiom[],
  deadline: Deadline,
): Map<Axiom, Finding> {
  const broken = violations(election, members);
  const byMargin = (levels: number): Finding => {
    const nearest = nearestToQuota(unservedGroups(election, members, levels));
    const holds = !broken.some(({ level }) => level <= levels);
    return { holds, nearest, witness: holds || !nearest ? undefined : witnessOf(election, members, nearest) };
  };
  const bySearch = (axiom: 'ejr' | 'pjr', share: number): Finding => {
    const witness = inTime(() => findWitness(axiom, election, members, broken, deadline.share(share)));
    return { holds: witness === undefined ? null : witness === null, witness: witness ?? undefined };
  };

  const jr = byMargin(1);
  const settled: Finding | undefined = !jr.holds
    ? { holds: false, witness: jr.witness }
    : broken.length === 0
      ? { holds: true }
      : undefined;
  const [wantsEjr, wantsPjr] = [axioms.includes('ejr'), axioms.includes('pjr')];
  const ejr = settled ?? (wantsEjr ? bySearch('ejr', wantsPjr ? 0.5 : 1) : { holds: null });
  const pjr = settled ?? (ejr.holds || !wantsPjr ? { holds: ejr.holds || null } : bySearch('pjr', 1));
  const findings: Record<Axiom, () => Finding> = {
    jr: () => jr,
    pjr: () => pjr,
    ejr: () => (ejr.holds === null && pjr.witness ? pjr : ejr),
    'ejr+': () => byMargin(election.k),
  };
  return new Map(AXIOMS.filter((axiom) => axioms.includes(axiom)).map((axiom) => [axiom, findings[axiom]()]));
}

function nearestToQuota(groups: Iterable<UnservedGroup>): UnservedGroup | null {
  let nearest: UnservedGroup | null = null;
  for (const group of groups) {
    if (!nearest || group.weight * BigInt(nearest.level) > nearest.weight * BigInt(group.level)) nearest = group;
  }
  return nearest;
}
