/** What the result, the report and the offline checker say. */
export const report = {
  'checker-title': "Justify: check an election's result",
  'checker-heading': "Check an election's result",
  'checker-intro': 'This page recounts the ballots in a published report or a record and replays its proof, on your own device. It sends nothing anywhere, and works with no network.',
  'checker-needs-script': 'This page needs JavaScript. The command "justify check" works without it.',
  'checker-choose': 'Choose a record or a report, or drop it here',
  'checker-licence': 'Part of Justify, under the GPL-3.0. All of its code is in this file, and it holds no solver. Its SHA-256 is from noble-hashes, © Paul Miller, under the MIT licence. Its sentences are put together by FormatJS, © Oath Inc. and FormatJS, under the BSD 3-Clause and MIT licences.',
  'checker-busy': 'Checking…',
  'checker-gave-up': 'NOT CHECKED. This file could not be checked here. {why, message}',
  'checker-failed': 'Try a newer browser, or the command "justify check".',
  'checker-too-large': 'It is larger than {mebibytes, number} MiB.',
  'checker-no-record': 'It does not hold exactly one whole record. Use the report’s file just as it was published.',
  'checker-only-the-record': 'This verifies the record inside the report, and not the text around it. Compare the winners and the terms below with what the report says.',
  'checker-terms': 'The terms',
  'checker-checks': 'The checks',
  'checker-verified': '{verified, select, true {Verified} other {Not verified}}',
} as const;
