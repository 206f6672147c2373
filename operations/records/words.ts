/** What the command and the offline checker both say around a report. */

export const WINNERS_HEADING = {
  proved: 'Who won',
  unproved: 'Who won, according to the record',
  invalid: 'Who the record claims won',
};

export const NO_WINNERS = 'Nobody: no committee meets the requirements.';

export const CAVEAT =
  'This check cannot know whether these are the ballots that were cast. Compare their total with the turnout, and the rule, the requirements and the candidates with what was announced.';
