import type { Warning } from '../../src/wording.js';

/** A reader's warning may quote a voter's address or row, so none of its text is shown. */
const ABOUT_THE_FILE: Record<string, string> = {
  'all-approve-all': 'Every ballot approves every candidate, so the file may hold rankings and not approvals.',
  'assumed-encoding': 'The character set of a file was guessed, so some letters in names may be wrong.',
  'blank-contest':
    'Some ballots are blank in this contest, and may not have offered it. They were read as empty ballots.',
  'choices-joined': 'The choices are in several columns, and each counts as an approval.',
  'costs-ignored': 'Costs and the budget were ignored: each project takes one seat.',
  'count-mismatch': 'The ballot file states a total that differs from what it holds. It may be incomplete.',
  'crosses-say-no': 'A cross on a ballot was read as “no”, since other marks say “yes”.',
  'doubtful-candidate': 'Something in the ballot file counts as a candidate, though it may be none, or several.',
  'doubtful-row': 'Some rows count as ballots, though they may be something else, such as totals.',
  'marks-left-out': 'Some kinds of mark on the ballots do not count as approvals.',
  'maybe-one-page': 'The ballot file may hold only the first page of the votes.',
  'merged-cells': 'A merged cell in the spreadsheet counts in full for each of its rows.',
  'non-votes': 'Entries that name no candidate, such as “undervote”, were left out. The rest of each ballot counts.',
  'not-in-race': 'Some ballots have no vote in this contest. They were read as empty ballots.',
  'not-on-sheet': 'Some candidates on the ballots are missing from the candidate sheet. They still stand.',
  'only-on-sheet': 'Some candidates are on the candidate sheet but on no ballot. They stand with no approvals.',
  'other-questions': 'The form had several questions, and only one was counted.',
  'own-stakes-ignored': 'The validators’ own stakes were not counted as ballots.',
  'repeated-approval': 'Some ballots name a candidate twice. That counts as one approval.',
  'repeated-name': 'A name occurs on more than one ballot, and each of those ballots counts.',
  'repeated-voter': 'Some voters sent more than one ballot.',
  respelled: 'Spellings that differ only in capitals or spacing were counted as the same.',
  'similar-names': 'Two similar names count as two candidates.',
  'simultaneous-votes': 'Some votes on the same comment carry the same time. The later one in the file counts.',
  'split-ballots': 'Each row counts as a ballot, though several rows may come from one voter.',
  'split-label': 'An answer counts as two choices, though it may be one.',
  'split-write-in': 'An approval was counted that may be part of a written-in answer.',
  'test-responses': 'Some ballots are marked as a preview, a test or spam. They count.',
  'unlisted-candidate': 'Some votes name a candidate who was not on the list.',
  'unseen-comments': 'Not everyone saw every comment. The result speaks only of the approvals that were recorded.',
  'unused-numbers': 'The ballot file has a column of numbers that was not used as weights.',
  'unused-option': 'A setting for reading the ballot file had no effect.',
  'void-votes': 'Some votes are void for a repeated or unknown choice, and were left out of the total.',
  'weights-like-marks': 'The weights are all 0 or 1, so their column may be a candidate’s.',
  'write-in': 'Some candidates were written in by voters.',
  'write-ins': 'Some candidates may have been written in by voters. They stand like the others.',
  'write-ins-left-out': 'What voters wrote in was not counted.',
};

/** The parts of a reader's warning that hold only a number or a setting. */
const SAFE_PARTS: Record<string, RegExp> = {
  'repeated-voter': /(?<=\. )Counted: [a-z ,']+\.$/,
  'unlisted-candidate': /^(Added|Ignored) [\d,]+ [a-z ]+(?=,)/,
  'unseen-comments': /^[\d.]+% of the possible votes are blank/,
};

/** These name candidates at most. */
const ABOUT_THE_COUNT = new Set([
  'conflict-not-minimal',
  'empty-ballots',
  'explanation-incomplete',
  'fails-ejr-plus',
  'fails-jr',
  'missing-attribute',
  'no-proof',
  'relaxation-not-proved',
  'relaxation-too-long',
  'time-limit',
  'void-ballots',
  'withdrawn-value',
]);

/** A reader of the result cannot change a request, so its fields and the cures that name them go. */
const REWORDINGS: [RegExp, string][] = [
  [
    /\. (Raise "timeLimitMs"|A higher "timeLimitMs"|Set "emptyBallots"|Use "auto"|For another, count|The algorithm "auto"|To (mend that|require EJR\+), set|To apply it,).*$/,
    '.',
  ],
  [/, which raises the quota/, ', so a group of voters must be a little larger to deserve a seat'],
  [/no standing candidate/, 'none of the candidates'],
  [/^The committee fails JR:/, 'A large group of voters has no voice:'],
  [
    /^The committee satisfies JR, but not EJR\+:/,
    'Every large group has a voice, but one has less than its proportional share:',
  ],
  [/"whyNot" and "substitute" are/, 'the reasons for losing and the substitutes are'],
  [/"whyNot" is/, 'the reason for losing is'],
  [/have "whyNot"/, 'have their reason worked out'],
  [/their "instead" or "substitute" is/, 'some reasons or substitutes are'],
  [/"substitute" is/, 'the substitute is'],
  [/losers' messages/, 'reasons for losing'],
  [/The method "extend"/, 'The quick count'],
  [/^The relaxation takes .*/, 'The smallest change to the requirements is too long to be applied in one step.'],
  [/\bthe constraints\b/, 'the limits on seats'],
  [/since a certificate's proof covers JR alone.*/, 'since none can be given of how few seats this standard needs.'],
];

/** A warning in words that can be published: it names no voter, and no field of the API. */
export function plainWarning({ code, message }: Warning, nameOf = (id: string): string => id): string {
  if (ABOUT_THE_COUNT.has(code)) {
    const withName = (quoted: string): string => nameOf(JSON.parse(quoted) as string);
    return REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message).replace(
      /(?<=supporters of )"(?:[^"\\]|\\.)*"/,
      withName,
    );
  }
  if (!Object.hasOwn(ABOUT_THE_FILE, code))
    return `Reading the ballot file gave the warning “${code}”. Its text is left out, since it could name a voter.`;
  const part = Object.hasOwn(SAFE_PARTS, code) && SAFE_PARTS[code].exec(message)?.[0];
  return part ? `${ABOUT_THE_FILE[code]} ${part.replace(/\.?$/, '.')}` : ABOUT_THE_FILE[code];
}
