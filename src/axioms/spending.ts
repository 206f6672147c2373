import { least, range } from '../arithmetic.js';
import { addIfNew, appendTo } from '../collections.js';
import type { Deadline } from '../deadline.js';
import type { Lists } from '../election/lists.js';

/** Money that one ballot moves between two of its approvals, which are positions in `approvals.items`. */
interface Move {
  readonly ballot: number;
  readonly from: number;
  readonly to: number;
}

/** How a search reached a member: from the spender's approval `first`, by way of an earlier member's route and a move. */
interface Route {
  readonly first: number;
  readonly earlier?: Route;
  readonly move?: Move;
}

/** A ballot has a move for each two of its members. Past this many members, they are found when needed, and not kept. */
const MOST_MEMBERS_INDEXED = 32;
const STEPS_PER_CHECK = 64;

/**
 * An exact maximum flow from ballots to the members that they approve, each of whom takes at most `price`. Ballots
 * spend one after another. A later one may make an earlier one pay for someone else, but never pay less, so the first
 * ballots, however many, spend the most that they can. The shortest augmenting paths run over the members alone.
 */
export class Spending {
  /** What is paid along each item of `approvals`. */
  readonly paid: bigint[];
  /** Members who are paid in full by ballots that approve no open member, in order of closing: a minimum cut. */
  readonly closed: number[] = [];
  private readonly isClosed: Uint8Array;
  private readonly due: bigint[];
  /** For each two members, the ballots that paid the first and approve the second. Some may have moved on since. */
  private readonly moves: Map<number, Move[]>[];
  /** For each member, the approvals of longer ballots along which they have been paid. */
  private readonly longPayments = new Map<number, Omit<Move, 'to'>[]>();
  private steps = 0;

  /** `approvals` numbers the members from 0. */
  constructor(
    private readonly approvals: Lists,
    members: number,
    price: bigint,
    private readonly deadline: Deadline,
  ) {
    this.paid = new Array<bigint>(approvals.items.length).fill(0n);
    this.isClosed = new Uint8Array(members);
    this.due = range(members).map(() => price);
    this.moves = range(members).map(() => new Map<number, Move[]>());
  }

  /** Returns the money that the ballot cannot spend. */
  spend(ballot: number, money: bigint): bigint {
    const { starts, items } = this.approvals;
    while (money > 0n) {
      if (this.steps++ % STEPS_PER_CHECK === 0) this.deadline.check();
      let neediest = -1;
      for (let i = starts[ballot]; i < starts[ballot + 1]; i++) {
        if (!this.isClosed[items[i]] && (neediest < 0 || this.due[items[i]] > this.due[items[neediest]])) neediest = i;
      }
      if (neediest < 0) break;
      if (this.due[items[neediest]] > 0n) money -= this.augment(ballot, neediest, [], money);
      else money -= this.reroute(ballot, money);
    }
    return money;
  }

  open(): number[] {
    return range(this.due.length).filter((member) => !this.isClosed[member]);
  }

  isComplete(): boolean {
    return this.due.every((due) => due === 0n);
  }

  approvesOnlyClosed(ballot: number): boolean {
    return this.approvals.at(ballot).every((member) => this.isClosed[member]);
  }

  /** Frees a place for some of the money and returns how much, or closes every member within the ballot's reach. */
  private reroute(ballot: number, money: bigint): bigint {
    const { starts, items } = this.approvals;
    const routes = new Map<number, Route>();
    for (let i = starts[ballot]; i < starts[ballot + 1]; i++) {
      if (!this.isClosed[items[i]]) routes.set(items[i], { first: i });
    }
    const isNew = (member: number): boolean => !this.isClosed[member] && !routes.has(member);
    const readBallots = new Set<number>();
    for (const [member, earlier] of routes) {
      for (const move of this.movesFrom(member, isNew, readBallots)) {
        const route = { first: earlier.first, earlier, move };
        if (this.due[items[move.to]] > 0n) return this.augment(ballot, route.first, movesOn(route), money);
        routes.set(items[move.to], route);
      }
    }
    for (const member of routes.keys()) {
      this.isClosed[member] = 1;
      this.closed.push(member);
    }
    return 0n;
  }

  /** A way to move money from this member to each new one. One search reads a long ballot only once. */
  private *movesFrom(member: number, isNew: (member: number) => boolean, readBallots: Set<number>): Generator<Move> {
    const { starts, items } = this.approvals;
    for (const [other, moves] of this.moves[member]) {
      if (!isNew(other)) continue;
      while (moves.length > 0 && this.paid[moves[moves.length - 1].from] === 0n) moves.pop();
      if (moves.length > 0) yield moves[moves.length - 1];
    }
    for (const { ballot, from } of this.longPayments.get(member) ?? []) {
      if (this.paid[from] === 0n || !addIfNew(readBallots, ballot)) continue;
      for (let to = starts[ballot]; to < starts[ballot + 1]; to++) if (isNew(items[to])) yield { ballot, from, to };
    }
  }

  private augment(ballot: number, first: number, path: readonly Move[], money: bigint): bigint {
    const payee = this.approvals.items[path.at(-1)?.to ?? first];
    const amount = path.reduce((most, { from }) => least(most, this.paid[from]), least(money, this.due[payee]));
    this.pay(ballot, first, amount);
    for (const move of path) {
      this.paid[move.from] -= amount;
      this.pay(move.ballot, move.to, amount);
    }
    this.due[payee] -= amount;
    return amount;
  }

  private pay(ballot: number, from: number, amount: bigint): void {
    if (this.paid[from] === 0n) this.offerMoves(ballot, from);
    this.paid[from] += amount;
  }

  private offerMoves(ballot: number, from: number): void {
    const { starts, items } = this.approvals;
    if (this.approvals.sizeOf(ballot) > MOST_MEMBERS_INDEXED) {
      appendTo(this.longPayments, items[from], { ballot, from });
      return;
    }
    const byPayee = this.moves[items[from]];
    for (let to = starts[ballot]; to < starts[ballot + 1]; to++) {
      if (to === from || this.isClosed[items[to]]) continue;
      appendTo(byPayee, items[to], { ballot, from, to });
    }
  }
}

function movesOn(last: Route): Move[] {
  const moves: Move[] = [];
  for (let route: Route | undefined = last; route?.move; route = route.earlier) moves.push(route.move);
  return moves.reverse();
}
