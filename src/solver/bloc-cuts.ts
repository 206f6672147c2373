import { findWitness } from '../axioms/cohesive-blocs.js';
import { eachViolation, type UnservedBloc } from '../axioms/ejr-plus.js';
import { blocRow, WHOLE_DEFICIT, type Bloc } from '../proofs/bloc-row.js';
import type { Claim } from '../proofs/claim.js';
import type { Point } from '../proofs/row.js';
import type { Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { BlocScreen } from './bloc-screen.js';
import { constraintOf, marginAt, pointAt, sharesOf, type Constraint } from './constraint.js';

/** More cuts in a round mostly repeat each other, unless there are many seats. */
const FEWEST_CUTS_PER_ROUND = 12;
const MOST_WITNESSES_KEPT = 40;
const MOST_UNSORTED = 10_000;
const LEAST_VIOLATION = 0.01;

/** Finds the blocs that a set of members, or a point between sets, does not serve as the axiom demands. */
export class BlocCuts {
  /** PJR and EJR are only audited for whole sets. Their witnesses are tried again at the points between. */
  private readonly witnesses: Bloc[] = [];
  private readonly levels: number;
  private readonly perRound: number;
  private screen?: BlocScreen;
  private ownWork = 0;

  constructor(
    private readonly election: Election,
    private readonly axiom: Exclude<Claim['axiom'], 'none'>,
  ) {
    this.levels = axiom === 'ejr+' ? election.k : 1;
    this.perRound = Math.max(FEWEST_CUTS_PER_ROUND, election.k >> 4);
  }

  /** In rough nanoseconds. */
  get work(): number {
    return this.ownWork + (this.screen?.work ?? 0);
  }

  /** Cuts that these members break. There are none only if they satisfy the axiom. */
  against(members: readonly Candidate[], deadline: Deadline): Constraint[] {
    const { election, axiom } = this;
    this.ownWork += 4 * election.approvals.items.length;
    const point = pointAt(sharesOf(members, election.candidates.length));
    const broken = this.worstViolations(members, deadline);
    if (broken.length > 0 || axiom === 'jr' || axiom === 'ejr+')
      return broken.flatMap(({ candidate, level }) => this.cut({ shared: [candidate], level }, point));
    const witness = findWitness(axiom, election, members, deadline);
    if (!witness) return [];
    const approved = Tally.of(election, witness.ballots);
    const tooFew = axiom === 'pjr' ? members.filter((member) => approved.of(member) > 0n) : undefined;
    const bloc = { shared: witness.candidates, level: witness.level, tooFew };
    if (this.witnesses.push(bloc) > MOST_WITNESSES_KEPT) this.witnesses.shift();
    return this.cut(bloc, point);
  }

  /** The cuts that these shares of seats break most. It may miss some. */
  near(shares: Float64Array): Constraint[] {
    const short = (this.screen ??= new BlocScreen(this.election, this.levels)).shortAt(shares);
    const worst = short
      .filter(({ served }) => served < 1 - LEAST_VIOLATION)
      .sort((a, b) => a.served - b.served)
      .slice(0, this.perRound);
    const here = pointAt(shares);
    return [
      ...worst.flatMap(({ candidate, level, point }) => this.cut({ shared: [candidate], level }, point())),
      ...this.witnesses.flatMap((bloc) => this.cut(bloc, here)),
    ].filter((constraint) => marginAt(constraint, shares) < -LEAST_VIOLATION);
  }

  /** A round's worth of the violations with the most weight for each seat. */
  private worstViolations(members: readonly Candidate[], deadline: Deadline): UnservedBloc[] {
    const claimOf = ({ candidate, weight, level }: UnservedBloc): number =>
      Number(weight) / Number(this.election.budget?.costs[candidate] ?? level);
    const worstOf = (blocs: UnservedBloc[]): UnservedBloc[] =>
      blocs.sort((a, b) => claimOf(b) - claimOf(a)).slice(0, this.perRound);
    let kept: UnservedBloc[] = [];
    for (const bloc of eachViolation(this.election, members, this.levels)) {
      if (kept.push(bloc) < this.perRound + MOST_UNSORTED) continue;
      deadline.check();
      kept = worstOf(kept);
    }
    return worstOf(kept);
  }

  private cut(bloc: Bloc, point: Point): Constraint[] {
    const row = blocRow(this.election, bloc, point);
    this.ownWork += 100 * point.length + 60 * this.election.supporters.sizeOf(bloc.shared[0]);
    return row ? [constraintOf({ kind: 'bloc', point, ...bloc }, row, WHOLE_DEFICIT)] : [];
  }
}
