import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, justify } from '../../index.js';
import { electorateOf } from '../../report/electorate.js';
import { boardElections } from '../support/boards.js';
import { budgetElections, countBudget } from '../support/budgets.js';
import { approves, exact, hits, weigh } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';

const splitBy = (ballots, classOf) =>
  [0, 1, 2, 3].map((one) => weigh(ballots.filter((ballot) => classOf(ballot) === one)));
const byHits = (ballots, members) => splitBy(ballots, (ballot) => Math.min(3, hits(ballot, members)));

function outcomeOf(request) {
  try {
    return { request, answer: justify(request) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return fc.pre(false);
  }
}

test('the pictures of a board count the ballots as they are', () => {
  assertReaching(boardElections(), (request) => {
    const outcome = outcomeOf(request);
    const { members, belowMinimum = [] } = outcome.answer.committee;
    fc.pre(members !== null);
    const electorate = electorateOf(outcome);
    expect(electorate.byWinners.map(exact)).toEqual(byHits(request.ballots, members));
    expect(electorate.byMostVoted.map(exact)).toEqual(byHits(request.ballots, electorate.mostVoted));
    for (const { id } of outcome.answer.candidates) {
      const supporters = request.ballots.filter((ballot) => approves(ballot, id));
      expect(electorate.supportersOf(id).map(exact)).toEqual(byHits(supporters, members));
    }
    return { many: electorate.byWinners[3] !== '0', struck: belowMinimum.length > 0 };
  });
});

test('those of a budget are set beside most votes, and follow each ballot’s money', () => {
  assertReaching(budgetElections(['none', 'small']), (request) => {
    const outcome = outcomeOf(request);
    const { members, rounds, share } = outcome.answer.committee;
    fc.pre(members !== null);
    const electorate = electorateOf(outcome);
    expect(electorate.mostVoted).toEqual(countBudget({ ...request, committee: { rule: 'greedy' } }).funded);
    expect(electorate.byWinners.map(exact)).toEqual(byHits(request.ballots, members));
    const reached = [false, false, false, false];
    const purchases = share ? rounds.filter(({ completion }) => !completion) : [];
    const priceOf = ({ id, votes }) => request.candidates.find((project) => project.id === id).cost / votes;
    const classOf = (ballot) => {
      const owed = purchases
        .filter(({ id }) => approves(ballot, id))
        .reduce((total, round) => total + priceOf(round), 0);
      return [1 - 1e-6, 0.5 + 1e-6, 0, -1].findIndex((bound) => owed / share > bound);
    };
    for (const { id } of share ? request.candidates : []) {
      const split = electorate.supportersOf(id).map(exact);
      expect(split).toEqual(
        splitBy(
          request.ballots.filter((ballot) => approves(ballot, id)),
          classOf,
        ),
      );
      split.forEach((weight, i) => (reached[i] ||= weight > 0n));
    }
    return { ...reached, noPurses: !electorate.hasPurses };
  });
});
