import { say } from '../../../messages/message.js';
import { unprocessable } from '../../input-error.js';
import { enforce } from '../../limits.js';
import type { JsonFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { field, textField, textOf } from '../text/json.js';

/** The snapshot of a Polkadot election, as the staking miner writes it: validators, and nominators with their stakes. */
export const stakingMiner: JsonFormat = {
  name: 'staking-miner',
  kind: 'json',
  detect(json) {
    const { nominators } = partsOf(json);
    return Array.isArray(nominators) && field(nominators[0], 'targets') !== undefined;
  },
  read(json, box) {
    const { validators, nominators, pointer } = partsOf(json);
    const { reading, candidates } = box;
    if (!Array.isArray(validators) || !Array.isArray(nominators))
      throw unreadable(undefined, say('staking-lists-missing'));
    enforce(reading.limits, 'ballots', nominators.length);
    for (const validator of validators) {
      candidates.add({ id: textOf(validator) || textField(validator, 'account') }, undefined);
    }
    if (validators.some((validator) => field(validator, 'stake') !== undefined)) {
      reading.warn('own-stakes-ignored', say('own-stakes-ignored'));
    }
    // Nominations outlive their validators, and the chain passes over them.
    const stands = (target: string): boolean => {
      if (candidates.find(target) || reading.peek('unlisted')) return true;
      reading.warnOfEach('unlisted-candidate', (count) =>
        say('unlisted-candidate', { unlisted: 'nominations', count, label: target, line: 0 }),
      );
      return false;
    };
    nominators.forEach((nominator: unknown, i) => {
      const stake = textField(nominator, 'stake');
      const targets = field(nominator, 'targets');
      const isRounded = typeof field(nominator, 'stake') === 'number' && !Number.isSafeInteger(Number(stake));
      if (isRounded || !/^\d+$/.test(stake))
        throw unprocessable('unreadable-file', `${pointer}/${i}/stake`, say('staking-stake-unfit'));
      if (!Array.isArray(targets) || !targets.every(textOf))
        throw unprocessable('unreadable-file', `${pointer}/${i}/targets`, say('staking-targets-unfit'));
      const approves = targets.map(textOf).filter(stands);
      box.add({ approves, weight: stake, voter: textField(nominator, 'account'), line: undefined });
    });
  },
};

function partsOf(json: unknown): { validators: unknown; nominators: unknown; pointer: string } {
  const result = field(json, 'result');
  return {
    validators: field(result ?? json, 'validators') ?? field(result ?? json, 'candidates'),
    nominators: field(result ?? json, 'nominators'),
    pointer: result ? '/result/nominators' : '/nominators',
  };
}
