import type { Format } from './format.js';
import { abcvoting } from './readers/abcvoting.js';
import { approvalRows } from './readers/approval-rows.js';
import { betterVoting } from './readers/bettervoting.js';
import { betterVotingJson } from './readers/bettervoting-json.js';
import { blt } from './readers/blt.js';
import { choices } from './readers/choices.js';
import { googleForms } from './readers/google-forms.js';
import { matrix } from './readers/matrix.js';
import { microsoftForms } from './readers/microsoft-forms.js';
import { pabulib } from './readers/pabulib.js';
import { polisMatrix } from './readers/polis-matrix.js';
import { polisVotes } from './readers/polis-votes.js';
import { preflib } from './readers/preflib.js';
import { snapshot } from './readers/snapshot.js';
import { snapshotCsv } from './readers/snapshot-csv.js';
import { stakingMiner } from './readers/staking-miner.js';

/** The first to recognise a file reads it, so the particular come before the general. */
export const FORMATS: readonly Format[] = [
  snapshot,
  betterVotingJson,
  stakingMiner,
  pabulib,
  preflib,
  abcvoting,
  blt,
  snapshotCsv,
  polisMatrix,
  polisVotes,
  betterVoting,
  microsoftForms,
  googleForms,
  approvalRows,
  matrix,
  choices,
];
