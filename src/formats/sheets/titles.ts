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

/** Titles that often mean a weight in other languages, and sometimes a count or a name. */
export const LIKE_WEIGHT = keys(
  'gewicht gewichtung stimmgewicht stimmen stimmrechte anteile aktien poids pondération voix parts tantièmes ' +
    'peso ponderación coeficiente votos acciones ações voti millesimi azioni stemmen aandelen waga udziały vikt vægt vekt вес',
);

/** The first column of Google Forms, in several languages. */
export const TIMESTAMP = keys(
  'timestamp zeitstempel horodateur marcatemporal tijdstempel informazionicronologiche sygnaturaczasowa carimbodedatahora',
);

/** Keys of the titles of a voter's sign-in. */
export const ACCOUNT = /email|correo|courriel|^username$/;

/** Titles such as "Antwort-ID" and "CvrNumber". */
export const ID = /(^|[^\p{L}])(id|Id|ID)($|[^\p{L}])|(^|[^\p{L}])([Nn]r\.?|[Nn]umber)$|\p{Ll}(Id|ID|Number)$/u;

export const NAME = keys('votername fullname name');

/** Titles of columns that describe a voter or a response. Two voters may share a name, and many an "anonymous". */
export const ABOUT_VOTER = [
  ...TIMESTAMP,
  ...NAME,
  ...keys('email emailaddress emailadresse adresseemail username userdisplayname ipaddress collectorid'),
  ...keys(
    'starttime completiontime lastmodifiedtime submittedat date time firstname ' +
      'lastname address precinct comment comments note notes remark remarks total sum totalpoints quizfeedback',
  ),
];

/** What ODK, Kobo and Typeform record of a response. Honest voters may share a device or a network. */
export const ABOUT_RESPONSE =
  /^(_(id|uuid|index|status|notes|tags|duration|_?version(__)?|submi\w+|validation_status|xform_id)$|meta[-/]|KEY$|deviceid$|DeviceID$|Submitter(ID|Name)$|Network ID$|Response Type$|Tags$)/;

/** The label of a row that marks the winners. */
export const RESULT =
  /^(elected|winners?|results?|seated|gewählt|ergebnis|élue?s?|résultats?|elegid[oa]s|resultados?|elett[ie]|gekozen|wybrani|wynik)[:?]?$/i;

/** Titles of a column with one candidate in each cell. */
export const CANDIDATE = keys('candidate candidateid candidatename approvedcandidate project projectid option nominee');

/** Keys of the titles of a column of choices, and of one among several such columns. */
const CHOICES = /^(approv(al|als|es|ed)|choices?|votes?|ballots?|selections?|candidates|projects|options)$/;
export const NUMBERED = /^(choice|vote|pick|selection|approval)#?\d+$/;
export const RANKED = /^((rank|preference)#?\d+|\d+(st|nd|rd|th)(choice|preference))$/;

/** Whether a title says that its column names candidates. */
export function holdsVotes(title: string): boolean {
  const key = keyOf(title);
  return CANDIDATE.includes(key) || [CHOICES, NUMBERED, RANKED].some((kind) => kind.test(key));
}

/** The label of a question's box for free text. */
export const OTHER =
  /^(other|sonstiges?|andere[s]?|anders|autres?|otr[oa]s?|altro|outr[oa]s?|inne)\s?(\(.*\)|:)?$|(^|\[)comment$/i;

export const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale|razem|suma)\b/i;

/** The label of a row of totals or shares, which no voter is likely to have. */
export const PLAIN_TOTAL =
  /^((grand |sub-?)?(totals?|sum|summe|gesamt|totaal|totale|razem|suma)( votes| approvals)?|votes( received)?|approvals|count|tally|percent(age)?|%):?$/i;

const KNOWN = new Set([...VOTER, ...WEIGHT, ...ABOUT_VOTER, ...CANDIDATE, 'commentid'].filter((key) => key !== 'no'));

export function isKnownTitle(title: string): boolean {
  return title.length < 40 && KNOWN.has(keyOf(title));
}
