import { ballot } from './ballot.js';
import { checker } from './checker.js';
import { checks } from './checks.js';
import { demands } from './demands.js';
import { funding } from './funding.js';
import { lists } from './lists.js';
import { method } from './method.js';
import { reasons } from './reasons.js';
import { report } from './report.js';
import { rules } from './rules.js';
import { warnings } from './warnings.js';

/** What a result, a report or the offline checker can say. Every language has all of it. */
export const published = { ...ballot, ...checker, ...checks, ...demands, ...funding, ...lists, ...method, ...reasons, ...report, ...rules, ...warnings };
