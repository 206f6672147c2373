import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elections, LAYOUTS } from '../support/exports.js';
import { ballotsOf, csv, read } from '../support/files.js';

const attempt = (...args) =>
  read(...args).catch((error) => {
    if (error.name !== 'InputError') throw error;
    return { refusal: error.fault };
  });

const spelled = (ballots) => ballots.map((ballot) => [...ballot].sort().join('+')).sort();
const warns = ({ warnings }, ...codes) => warnings.some(({ code }) => codes.includes(code));

/** Reads a file as its organiser would, who answers each question truly. Returns what happened on the way. */
async function follow(
  election,
  { file, answers = {}, ballots = election.voters.map(({ chosen }) => chosen), keepsRepeats, writeIn },
) {
  const counted = election.repeats && !keepsRepeats ? ballots.filter((_, v) => v !== 1) : ballots;
  const isRight = (imported) => {
    if (String(ballotsOf(imported).sort()) === String(spelled(counted))) return true;
    // Nothing shows where a write-in that holds the separator ends. It may be cut, if nobody else's votes change.
    const listed = (approves) => approves.filter((name) => election.names.includes(name));
    // Among a few ballots, it cannot be told from a candidate with one approval either.
    const isTold = counted.length < 20 || warns(imported, 'write-ins', 'split-label');
    return (
      Boolean(writeIn) &&
      isTold &&
      String(spelled(imported.election.ballots.map(listed))) === String(spelled(counted.map(listed)))
    );
  };
  const report = (options, imported) => `${file}\nwith ${JSON.stringify(options)} gave ${JSON.stringify(imported)}`;
  const open = Object.entries({ ...answers, repeatedVoters: 'last' });
  const options = {};
  for (;;) {
    const result = await attempt(file, options);
    if (!result.refusal) {
      expect(isRight(result), report(options, result)).toBe(true);
      return ['read', ...Object.keys(options), ...result.warnings.map(({ code }) => code)];
    }
    const { message, choice } = result.refusal;
    const asked = open.find(([option]) => !(option in options) && message.includes(`"${option}"`));
    if (asked) {
      options[asked[0]] = asked[1];
      continue;
    }
    const settled = { ...options, repeatedVoters: 'last' };
    for (const value of choice?.values ?? []) {
      const cured = await attempt(file, { ...settled, [choice.option]: value });
      const isHonest = Boolean(cured.refusal) || isRight(cured) || warns(cured, 'split-label', 'doubtful-candidate');
      expect(isHonest, report({ [choice.option]: value }, cured)).toBe(true);
    }
    if (!message.includes('"candidates"')) return ['refused'];
    const candidates = csv([['name'], ...[...election.names, ...(writeIn ? [writeIn] : [])].map((name) => [name])]);
    const listed = await attempt(file, settled, { candidates });
    expect(!listed.refusal && isRight(listed), report(settled, listed)).toBe(true);
    return ['refused', 'candidates', ...(choice ? [choice.option] : [])];
  }
}

const reached = new Set();
const sharesRead = [];

test.each(Object.entries(LAYOUTS))(
  '%s: read right or refused, and mostly read',
  async (name, write) => {
    const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 3);
    let readRight = 0;
    await fc.assert(
      fc.asyncProperty(elections, async (election) => {
        const outcomes = await follow(election, write(election));
        readRight += Number(outcomes.includes('read'));
        for (const outcome of outcomes) reached.add(outcome);
      }),
      { numRuns, endOnFailure: true, includeErrorInReport: true },
    );
    sharesRead.push(readRight / numRuns);
    // Between commas, a label with a comma has to be asked about.
    expect(readRight / numRuns).toBeGreaterThan(name.includes('",') ? 0.25 : 0.6);
  },
  60_000,
);

test('most of the files above are read, and the rare outcomes are reached', () => {
  expect(sharesRead.reduce((sum, share) => sum + share, 0) / sharesRead.length).toBeGreaterThan(0.8);
  const rare = ['refused', 'candidates', 'separator', 'repeatedVoters', 'approveTop', 'write-ins', 'non-votes'];
  expect(rare.filter((outcome) => !reached.has(outcome))).toEqual([]);
});
