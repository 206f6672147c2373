/** The ballots' money, under Equal Shares and under Phragmén's rule, where a load is money below 0. */
import { divideUp, ratio, wordsOf, type Ratio } from './arithmetic.js';
import type { Poll } from './election.js';
import type { Stage } from './running.js';
import { needRoomFor } from './stop.js';

/** Ballots with the same history share one. */
interface Purse {
  /** For each unit of weight, over the common denominator. */
  money: bigint;
  ballots: number;
  /** The weight that approves the candidate last looked at, which is the `look`th. */
  weight: bigint;
  look: number;
  /** Where its ballots go when that candidate is paid for. */
  next?: Purse;
}

export class BallotPurses {
  private denominator: bigint;
  private purses: Purse[] = [];
  private readonly purseOf: Purse[];
  private looks = 0;

  constructor(
    private readonly poll: Poll,
    share: Ratio,
  ) {
    const first = this.open(share.top);
    first.ballots = poll.ballots.length;
    this.denominator = share.bottom;
    this.purseOf = poll.ballots.map(() => first);
  }

  /** The votes are the cost ÷ the price. */
  purchases(costOf: (candidate: number) => bigint): Stage {
    return {
      votes: (c) => {
        const price = this.price(this.behind(c), costOf(c));
        return price && ratio(costOf(c) * price.bottom * this.denominator, price.top);
      },
      seat: (c) => {
        const payers = this.behind(c);
        const { top, bottom } = this.price(payers, costOf(c))!;
        this.pay(c, payers, bottom, 0n, (money) => money - top);
      },
    };
  }

  /** The votes are 1 ÷ t. */
  phragmen(): Stage {
    const { support } = this.poll;
    const lacking = (payers: Purse[]): bigint =>
      payers.reduce((rest, { weight, money }) => rest - weight * money, this.denominator);
    return {
      votes: (c) => ratio(support[c] * this.denominator, lacking(this.behind(c))),
      seat: (c) => {
        if (support[c] === 0n) return;
        const payers = this.behind(c);
        const floor = -lacking(payers);
        this.pay(c, payers, support[c], floor, () => floor);
      },
    };
  }

  /** The least r with Σ weight · min(money, r) = cost, times the denominator. Whoever cannot pay r gives all they have. */
  private price(payers: Purse[], cost: bigint): Ratio | undefined {
    let rest = cost * this.denominator;
    let weight = payers.reduce((total, purse) => total + purse.weight, 0n);
    while (payers.length > 0) {
      const enough = divideUp(rest, weight);
      const able: Purse[] = [];
      const price = ratio(rest, weight);
      for (const purse of payers) {
        if (purse.money >= enough) able.push(purse);
        else {
          rest -= purse.weight * purse.money;
          weight -= purse.weight;
        }
      }
      if (able.length === payers.length) return price;
      payers = able;
    }
    return undefined;
  }

  /** The purses of a candidate's supporters, each with their weight in it. */
  private behind(candidate: number): Purse[] {
    const look = ++this.looks;
    const found: Purse[] = [];
    for (const b of this.poll.supporters[candidate]) {
      const purse = this.purseOf[b];
      if (purse.look === look) purse.weight += this.poll.weights[b];
      else {
        purse.look = look;
        purse.weight = this.poll.weights[b];
        found.push(purse);
      }
    }
    return found;
  }

  private open(money: bigint): Purse {
    const purse = { money, ballots: 0, weight: 0n, look: 0, next: undefined };
    this.purses.push(purse);
    return purse;
  }

  /** Multiplies the denominator by `factor`. Each payer then keeps what is `left`, but no less than `floor`. */
  private pay(
    candidate: number,
    payers: Purse[],
    factor: bigint,
    floor: bigint,
    left: (money: bigint) => bigint,
  ): void {
    this.denominator *= factor;
    this.purses = this.purses.filter(({ ballots }) => ballots > 0);
    needRoomFor((this.purses.length + this.poll.standing.length) * wordsOf(this.denominator));
    for (const purse of this.purses) purse.money *= factor;
    const lowest = this.open(floor);
    for (const purse of payers) purse.next = left(purse.money) > floor ? this.open(left(purse.money)) : lowest;
    for (const b of this.poll.supporters[candidate]) {
      this.purseOf[b].ballots--;
      this.purseOf[b] = this.purseOf[b].next!;
      this.purseOf[b].ballots++;
    }
  }
}
