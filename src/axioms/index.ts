import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { auditByMargin, auditBySearch, type AuditResult } from './audit.js';
import type { Witness } from './cohesive-blocs.js';
import { auditCore } from './core.js';
import { auditFjr } from './fjr.js';
import { auditPareto } from './pareto.js';
import { findShortBloc } from './pjr-plus.js';
import { priceability } from './priceability.js';

/** In the order of the answer. */
export const AUDIT_NAMES = ['jr', 'pjr', 'ejr', 'ejr+', 'pjr+', 'fjr', 'core', 'pareto', 'priceability'] as const;

export type AuditName = (typeof AUDIT_NAMES)[number];

interface Audit {
  /** Lighter audits run first. Those with 0 take no share of the time, since they never look at the clock. */
  readonly effort: number;
  /** These hold whenever this one does. */
  readonly implies: readonly AuditName[];
  /** May throw `OutOfTime`. `known` has what the other audits have found so far. */
  judge(
    election: Election,
    members: readonly Candidate[],
    deadline: Deadline,
    known: ReadonlyMap<AuditName, AuditResult>,
  ): AuditResult;
}

export const AUDITS: Record<AuditName, Audit> = {
  jr: { effort: 0, implies: [], judge: (election, members) => auditByMargin(election, members, 1) },
  pjr: {
    effort: 3,
    implies: ['jr'],
    judge: (election, members, deadline) => auditBySearch('pjr', election, members, deadline),
  },
  ejr: {
    effort: 2,
    implies: ['pjr'],
    judge(election, members, deadline, known) {
      const pjr = known.get('pjr');
      return pjr?.witness ? pjr : auditBySearch('ejr', election, members, deadline);
    },
  },
  'ejr+': {
    effort: 0,
    implies: ['ejr', 'pjr+'],
    judge: (election, members) => auditByMargin(election, members, election.k),
  },
  'pjr+': {
    effort: 1,
    implies: ['pjr'],
    judge(election, members, deadline) {
      const witness = findShortBloc(election, members, deadline);
      return witness ? { holds: false, witness } : { holds: true };
    },
  },
  fjr: {
    effort: 4,
    implies: ['ejr'],
    judge: (election, members, deadline, known) => auditFjr(election, members, deadline, witnessAgainstEjr(known)),
  },
  core: {
    effort: 5,
    implies: ['fjr'],
    judge: (election, members, deadline, known) =>
      auditCore(election, members, deadline, known.get('fjr')?.coalition ?? witnessAgainstEjr(known)),
  },
  pareto: { effort: 1, implies: [], judge: auditPareto },
  priceability: {
    effort: 1,
    implies: [],
    judge(election, members, deadline) {
      const prices = priceability(election, members, deadline);
      return { holds: prices.holds, prices };
    },
  },
};

function witnessAgainstEjr(known: ReadonlyMap<AuditName, AuditResult>): Witness | undefined {
  return known.get('ejr')?.witness ?? known.get('pjr')?.witness;
}

/**
 * Judges any set of members. Each audit gets an equal share of the time that is left, and one that ran out starts
 * again if the others leave it more than it had.
 */
export function audit(
  election: Election,
  members: readonly Candidate[],
  names: readonly AuditName[],
  deadline: Deadline,
): Map<AuditName, AuditResult> {
  const asked = AUDIT_NAMES.filter((name) => names.includes(name));
  const known = new Map<AuditName, AuditResult>();
  const grantedMs = new Map<AuditName, number>();
  const isOpen = (name: AuditName): boolean => !known.has(name);
  const record = (name: AuditName, finding: AuditResult): void => {
    known.set(name, finding);
    if (finding.holds) for (const weaker of AUDITS[name].implies.filter(isOpen)) record(weaker, { holds: true });
  };
  for (let pass = 0; pass < 2; pass++) {
    const queue = asked.filter(isOpen).sort((a, b) => AUDITS[a].effort - AUDITS[b].effort);
    queue.forEach((name, turn) => {
      // An audit without effort runs even if it is implied, for its margin.
      if (!isOpen(name) && AUDITS[name].effort > 0) return;
      const fair = deadline.share(1 / Math.max(1, queue.slice(turn).filter(isOpen).length));
      // With no time, an audit can still take up the evidence of another.
      const share = fair.remainingMs > (grantedMs.get(name) ?? 0) ? fair : deadline.share(0);
      grantedMs.set(name, share.remainingMs);
      const finding = unlessOutOfTime(() => AUDITS[name].judge(election, members, share, known));
      if (finding && finding.holds !== null) record(name, finding);
    });
  }
  return new Map(asked.map((name) => [name, known.get(name) ?? { holds: null }]));
}
