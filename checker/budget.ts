/** The check of a record for a budget. */
import { decimal, ratio, tenTo, type Ratio } from './arithmetic.js';
import { bySupport, costOf, everyone, idsOf, numbersOf, type Poll } from './election.js';
import type { Hearing } from './hearing.js';
import { brokenBound, holding } from './limits.js';
import { rounds } from './running.js';
import { stagesForBudget } from './stages.js';
import { stop } from './stop.js';
import type { Purchases } from './verdict.js';

/** Money for a unit of `weights`, as money for a weight of 1. No price is below 1 ÷ the total. */
function perWeight({ total, unit, places, costPlaces }: Poll, { top, bottom }: Ratio): string {
  const more = 12 + String(total * unit).length;
  return decimal((top * tenTo(places + more)) / (bottom * unit), costPlaces + more);
}

export function hearBudget(hearing: Hearing, budget: bigint): Purchases | undefined {
  const { record, poll, rule } = hearing;
  const { hard, included } = hearing.demands;
  const theBudget = { candidates: new Set(everyone(poll)), maxCost: budget };
  const withIncluded = (set: number[]): number[] => [...new Set([...set, ...included])];
  const fits = (set: number[]): boolean => {
    const all = withIncluded(set);
    return [theBudget, ...hard].every((limit) => !brokenBound(poll, limit, all)?.startsWith('max'));
  };
  if (!record.members) return void hearing.hearInfeasible(fits([]) ? [...hard, theBudget] : undefined);
  const members = numbersOf(poll, record.members);
  const isMember = new Set(members);
  hearing.requireAllowed(members);

  const running = everyone(poll).filter((c) => poll.support[c] > 0n && poll.costs[c] <= budget);
  const funded: number[] = [];
  const passedOver: number[] = [];
  const stages = stagesForBudget(poll, budget, rule.name, running);
  const { share } = stages[0];
  const prices: Purchases['prices'] = [];
  for (const c of rounds(poll, stages, running, isMember)) {
    poll.watch.report({ stage: 'rounds', done: funded.length, total: members.length });
    const set = [...funded, c];
    if (rule.name === 'greedy-no-skip' && costOf(poll, set) > budget) break;
    if (isMember.has(c)) {
      funded.push(c);
      const votes = share && stages[0].votes(c);
      if (votes) prices.push([poll.standing[c].id, perWeight(poll, ratio(poll.costs[c] * votes.bottom, votes.top))]);
      continue;
    }
    if (costOf(poll, set) <= budget) passedOver.push(c);
    if (!fits(set)) continue;
    if (!record.proof && (hearing.isAllowed(withIncluded(set)) || hearing.isAllowed([...members, c])))
      stop('wrongly-passed-over', { candidate: poll.standing[c].id });
    hearing.claim('passed-over', [...hard, holding(set), theBudget]);
  }
  hearing.conclude('passed-over', 'recounted', { rule: rule.name, passedOver: idsOf(poll, passedOver) });

  const isFunded = new Set(funded);
  const setAside: number[] = [];
  const needed: number[] = [];
  for (const c of bySupport(poll, everyone(poll)).reverse()) {
    if (isFunded.has(c) || poll.struck.has(c)) continue;
    if (isMember.has(c)) {
      poll.watch.tick();
      if (!record.proof && hearing.isAllowed(members.filter((other) => other !== c)))
        stop('not-needed', { candidate: poll.standing[c].id });
      hearing.claim('needed', [...hard, holding(funded), { candidates: new Set([...setAside, c]), max: 0 }, theBudget]);
      needed.push(c);
    } else setAside.push(c);
  }
  if (needed.length > 0) hearing.conclude('needed', 'needed', { candidates: idsOf(poll, needed.reverse()) });
  return share && { share: perWeight(poll, share), prices };
}
