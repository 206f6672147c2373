import { say } from '../../../messages/message.js';
import { unprocessable } from '../../input-error.js';
import { enforce } from '../../limits.js';
import type { BallotBox } from '../ballot-box.js';
import { fold } from '../candidate-list.js';
import type { JsonFormat } from '../format.js';
import { undecided, unreadable, type Reading } from '../reading.js';
import { field, textField } from '../text/json.js';

/** Under these, a score of 1 is a vote. Under the others it is a rank, or one star of five. */
const METHODS = ['approval', 'plurality'];

/** BetterVoting's JSON: an `Election` with its races, and `Ballots` with a list of scores for each race. */
export const betterVotingJson: JsonFormat = {
  name: 'bettervoting-json',
  kind: 'json',
  detect: (json) => Array.isArray(field(field(json, 'election'), 'races')),
  read(json, box) {
    const { reading, candidates } = box;
    const ballots = listIn(json, 'ballots', '/Ballots');
    enforce(reading.limits, 'ballots', ballots.length);
    const race = raceOf(listIn(field(json, 'election'), 'races', '/Election/races'), reading);
    for (const candidate of listIn(race, 'candidates', '/Election/races')) {
      const name = textField(candidate, 'candidate_name') || undefined;
      candidates.add({ id: textField(candidate, 'candidate_id'), name }, undefined);
    }
    for (const candidate of candidates.all()) if (candidate.name) candidates.alias(candidate.name, candidate);
    const seats = Number(textField(race, 'num_winners'));
    if (Number.isSafeInteger(seats) && seats > 0) box.k = seats;

    const raceId = textField(race, 'race_id');
    ballots.forEach((ballot, i) => {
      const pointer = `/Ballots/${i}/votes`;
      const votes = listIn(ballot, 'votes', pointer).filter((vote) => textField(vote, 'race_id') === raceId);
      if (votes.length > 1) throw unprocessable('unreadable-file', pointer, say('bettervoting-votes-twice'));
      if (votes.length === 0) {
        reading.warnOfEach('not-in-race', (count) => say('not-in-race', { count, pointer }));
      }
      const scores = votes.flatMap((vote) => listIn(vote, 'scores', pointer));
      const approves = scores.filter((score) => isApproval(score, pointer)).map((score) => labelOf(score, box));
      box.add({ approves, voter: textField(ballot, 'ballot_id'), line: undefined });
    });
  },
};

function listIn(value: unknown, name: string, pointer: string): unknown[] {
  const list = field(value, name);
  if (Array.isArray(list)) return list;
  throw unprocessable('unreadable-file', pointer, say('bettervoting-list-missing', { name }));
}

function raceOf(races: readonly unknown[], reading: Reading): unknown {
  const titles = races.map((race) => textField(race, 'title'));
  const methodOf = (race: unknown): string => textField(race, 'voting_method');
  const isCountable = (race: unknown): boolean => METHODS.includes(methodOf(race).toLowerCase());
  const wanted = reading.option('column');
  const titled = races.filter((_, i) => wanted === undefined || fold(titles[i]) === fold(wanted.trim()));
  const race = titled.length === 1 ? titled[0] : races[Number(wanted) - 1];
  if (race === undefined && races.some(isCountable)) {
    const isDistinct = new Set(titles.map(fold)).size === titles.length && titles.every(Boolean);
    const values = titles
      .map((title, i) => (isDistinct ? title : String(i + 1)))
      .filter((_, i) => isCountable(races[i]));
    throw undecided(undefined, say('bettervoting-which-race', { races: values }), 'column', values);
  }
  if (!isCountable(race)) {
    throw unreadable(undefined, say('bettervoting-not-approval', { method: methodOf(race ?? races[0]) }));
  }
  reading.assume(say('bettervoting-race', { title: textField(race, 'title') }));
  return race;
}

function isApproval(entry: unknown, pointer: string): boolean {
  const score = field(entry, 'score') ?? 0;
  if (score === 0 || score === '0') return false;
  if (score === 1 || score === '1') return true;
  throw unprocessable('unreadable-file', pointer, say('bettervoting-score-unfit', { score: JSON.stringify(score) }));
}

function labelOf(score: unknown, { candidates, reading }: BallotBox): string {
  const id = textField(score, 'candidate_id');
  const writeIn = textField(score, 'write_in_name');
  if (!writeIn || candidates.find(id)) return id;
  const known = candidates.find(writeIn);
  if (known) return known.id;
  reading.warnOfEach('write-in', (count) => say('bettervoting-write-in', { count, name: writeIn }));
  return candidates.discover(writeIn, undefined);
}
