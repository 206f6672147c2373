import { audits } from './audits.js';
import { boards } from './boards.js';
import { budgets } from './budgets.js';
import { command } from './command.js';
import { count } from './count.js';
import { election } from './election.js';
import { files } from './files.js';
import { page } from './page.js';
import { published } from './published/index.js';
import { requests } from './requests.js';
import { research } from './research.js';
import { service } from './service.js';
import { tables } from './tables.js';

/** The English catalogue. `docs/architecture.md` says how to write a message. */
export const en = { ...audits, ...boards, ...budgets, ...command, ...count, ...election, ...files, ...page, ...published, ...requests, ...research, ...service, ...tables };
