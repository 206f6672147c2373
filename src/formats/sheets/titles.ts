/** A column's title without case, spaces or punctuation. */
export function keyOf(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{N}#]/gu, '');
}

const keys = (titles: string): string[] => titles.split(' ');

/** Titles that identify a voter, the most telling first. */
export const VOTER = keys(
  'voterid voter ballotid respondentid respondent responseid participantid participant memberid member userid user ' +
    'shareholder wallet account id ballotnumber voternumber # no nr number',
);

export const WEIGHT = keys('weight weights voteweight votingweight shares stake votingpower vp');

/** Titles of columns that describe a voter or a response. Two voters may share a name, and many an "anonymous". */
export const ABOUT_VOTER = keys(
  'timestamp starttime completiontime lastmodifiedtime submittedat date time name votername fullname firstname ' +
    'lastname username email emailaddress address precinct comment comments note notes remark remarks total sum totalpoints quizfeedback',
);

/** Titles of a column with one candidate in each cell. */
export const CANDIDATE = keys('candidate candidateid candidatename approvedcandidate project projectid option nominee');

export const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale|razem|suma)\b/i;

const KNOWN = new Set([...VOTER, ...WEIGHT, ...ABOUT_VOTER, ...CANDIDATE, 'commentid'].filter((key) => key !== 'no'));

export function isKnownTitle(title: string): boolean {
  return title.length < 40 && KNOWN.has(keyOf(title));
}
