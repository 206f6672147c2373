import type { ElectionInput } from '../src/election/input.js';

/**
 * Three blocs each deserve a seat. Their favourites would take three of the four seats, but Dana reaches
 * enough of all three, and leaves three seats free.
 */
export const boardElection = {
  k: 4,
  candidates: [
    { id: 'Amir', attributes: { gender: 'male' } },
    { id: 'Bruno', attributes: { gender: 'male' } },
    { id: 'Carl', attributes: { gender: 'male' } },
    { id: 'Dana', attributes: { gender: 'female' } },
    { id: 'Elif', attributes: { gender: 'female' } },
  ],
  ballots: [
    { approves: ['Amir'], weight: 24 },
    { approves: ['Bruno'], weight: 22 },
    { approves: ['Carl'], weight: 20 },
    { approves: ['Amir', 'Dana'], weight: 6 },
    { approves: ['Bruno', 'Dana'], weight: 6 },
    { approves: ['Carl', 'Dana'], weight: 6 },
    { approves: ['Elif'], weight: 16 },
  ],
} satisfies ElectionInput;

/** Dana's certificate. Nobody may be picked, and Amir's supporters reach the quota, so no group is smaller. */
export const boardCertificate = {
  version: 1,
  digest: 'sha256:32a70d0785f6863b5a76f1887a4e7d82c8727917a3169a717c1185b873bd76a2',
  k: 4,
  quota: 'hare',
  totalWeight: '100',
  slack: '24',
  members: ['Dana'],
  unrepresented: [
    { id: 'Amir', weight: '24' },
    { id: 'Bruno', weight: '22' },
    { id: 'Carl', weight: '20' },
    { id: 'Dana', weight: '0' },
    { id: 'Elif', weight: '16' },
  ],
  proof: { dominance: [], steps: [['close', 0, 1]] },
};

/** A count with no requirements needs no refutation: recounting it is the proof. */
export const boardRecord = {
  version: 1,
  title: 'Board',
  request: { ...boardElection, committee: { rule: 'seqpav' } },
  members: ['Amir', 'Bruno', 'Carl', 'Elif'],
  proof: { refutations: [] },
};
