import { audits } from './audits.js';
import { boards } from './boards.js';
import { budgets } from './budgets.js';
import { checks } from './checks.js';
import { command } from './command.js';
import { count } from './count.js';
import { election } from './election.js';
import { files } from './files.js';
import { lists } from './lists.js';
import { page } from './page.js';
import { reasons } from './reasons.js';
import { report } from './report.js';
import { requests } from './requests.js';
import { research } from './research.js';
import { rules } from './rules.js';
import { service } from './service.js';
import { tables } from './tables.js';

/** The English catalogue. `docs/architecture.md` says how to write a message. */
export const en = { ...audits, ...boards, ...budgets, ...checks, ...command, ...count, ...election, ...files, ...lists, ...page, ...reasons, ...report, ...requests, ...research, ...rules, ...service, ...tables };
