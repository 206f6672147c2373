import { flagOf } from './flags.js';

/** Cures that differ here by more than the name of a field. */
const REWORDED: [RegExp, string][] = [
  [/Set "column" to the question to count\./, 'Which question holds the votes? Choose it with --column.'],
  [/"attributes" in "candidates"/, 'attributes in a sheet, with --candidates'],
  [/[Ss]end the list of choices as "candidates"/, 'name a sheet of the choices with --candidates'],
  [/(?<=^|\. )name a sheet/, 'Name a sheet'],
  [/(?<=add it to |list it in )"candidates"/, 'the sheet of --candidates'],
  [/Lower k, or list more "candidates"/, 'Lower -k, or list more with --candidates'],
  [/Send ballots that approve someone, or list "candidates"/, 'Check the ballots, or list them with --candidates'],
  [/(?<=Lower )[km](?=\.)/, '-$&'],
  [/(?<=A named rule can be proved)\./, ', such as --rule pav.'],
  [/Send the \.dat file/, 'Name the .dat file'],
  [/Send no other file/, 'Remove --candidates and --weights'],
  [/Send less(?=, or raise)/, 'Use a smaller file'],
  [/raise (?=MAX_|WORKER_)/, 'raise the environment variable '],
  [/(?<=listed )at \/candidates\/\d+/, 'earlier'],
  [/ In a query, write \+ as %2B\./, ''],
  [/(?<="ignoreRows" to )\[\]/, "''"],
  [/the committee's (?="axiom")/, ''],
  [/"whyNot" and "substitute" are/, 'the reasons and the substitutes are'],
  [/so "whyNot" is/, 'so the reason is'],
  [/so "substitute" is/, 'so the substitute is'],
  [/have "whyNot"/, 'have a reason'],
  [/their "instead" or "substitute" is left out\. Use "auto"/, 'their results are left out. Use --method auto'],
  [/only its "changes" are listed/, 'no flags are shown for it'],
  [/Use the method "auto"/, 'Use --method "auto"'],
  [/with them in "include"/, 'with them in --include'],
  [/"rule" and "maximize"/, '--rule and --maximize'],
  [/(?<=^A |, as |but |^)"weights"(?= file| has|\.)/, '--weights'],
  [/(?<=^The )"encoding"/, '--encoding'],
];

const COMPOUND =
  'approveTop|voterColumn|weightColumn|ignoreColumns|candidateColumns|approveMarks|headerLine|headerRows|ignoreRows|' +
  'repeatedVoters|emptyBallots|maxApprovals|timeLimitMs';

/** A candidate or a column may be called by one of these words too, so they are fields only where a cure names them. */
const PLAIN =
  'k|column|sheet|format|encoding|delimiter|separator|decimal|unlisted|agree|to|axiom|rule|maximize|method|' +
  'algorithm|limit|members|model|radius|[nmp]|title';
const BEFORE = '(?:\\b[Ss]et|[Ll]ower|[Rr]emove|[Gg]ive|another|needs|takes|whether|"column" or) ';
const AFTER = ' (?:is required|may be:)';

const FIELD = new RegExp(`"(?:${COMPOUND})"|(?<=${BEFORE})"(?:${PLAIN})"|"(?:${PLAIN})"(?=${AFTER})`, 'g');

/** Messages name the fields of a request. Here they are flags. */
export function inFlags(message: string): string {
  return REWORDED.reduce((text, [phrase, words]) => text.replace(phrase, words), message).replace(FIELD, (field) =>
    flagOf(field.slice(1, -1)),
  );
}
