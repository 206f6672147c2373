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

/** The first column of Google Forms, in several languages. */
export const TIMESTAMP = keys(
  'timestamp zeitstempel horodateur marcatemporal tijdstempel informazionicronologiche sygnaturaczasowa carimbodedatahora',
);

/** Titles of a voter's sign-in. */
export const ACCOUNT = keys('email emailaddress emailadresse adresseemail username');

/** Titles of columns that describe a voter or a response. Two voters may share a name, and many an "anonymous". */
export const ABOUT_VOTER = [
  ...TIMESTAMP,
  ...ACCOUNT,
  ...keys(
    'starttime completiontime lastmodifiedtime submittedat date time name votername fullname firstname ' +
      'lastname address precinct comment comments note notes remark remarks total sum totalpoints quizfeedback',
  ),
];

/** Titles of a column with one candidate in each cell. */
export const CANDIDATE = keys('candidate candidateid candidatename approvedcandidate project projectid option nominee');

export const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale|razem|suma)\b/i;

/** The label of a row of totals or shares, which no voter is likely to have. */
export const PLAIN_TOTAL =
  /^((grand |sub-?)?(totals?|sum|summe|gesamt|totaal|totale|razem|suma)( votes| approvals)?|votes( received)?|approvals|count|tally|percent(age)?|%):?$/i;

const KNOWN = new Set([...VOTER, ...WEIGHT, ...ABOUT_VOTER, ...CANDIDATE, 'commentid'].filter((key) => key !== 'no'));

export function isKnownTitle(title: string): boolean {
  return title.length < 40 && KNOWN.has(keyOf(title));
}
