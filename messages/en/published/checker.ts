/** The offline checker’s page. */
export const checker = {
  'checker-title': "Justify: check an election's result",
  'checker-heading': "Check an election's result",
  'checker-language': 'Language',
  'checker-intro': 'This page recounts the ballots in a published report or a record and replays its proof, on your own device. It sends nothing anywhere, and works with no network.',
  'checker-needs-script': 'This page needs JavaScript. The command <code>justify check</code> works without it.',
  'checker-choose': 'Choose a record or a report, or drop it here',
  'checker-licence': 'Part of Justify, under the GPL-3.0. All of its code is in this file, and it holds no solver. Its sentences are put together by FormatJS, © Oath Inc. and FormatJS, under the BSD 3-Clause and MIT licences.',
  'checker-busy': 'Checking…',
  'checker-gave-up': 'NOT CHECKED. This file could not be checked here. {why, message}',
  'checker-failed': 'Try a newer browser, or the command <code>justify check</code>.',
  'checker-too-large': 'It is larger than {mebibytes, number} MiB.',
  'checker-checks': 'The checks',
  'checker-verified': '{verified, select, true {Verified} other {Not verified}}',
} as const;
