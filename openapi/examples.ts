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
