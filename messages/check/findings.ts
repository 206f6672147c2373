import type { CheckFinding, ClaimKind, Falsehoods, Flaw } from '../../checker/verdict.js';
import { say, type Message } from '../message.js';
import { limitOf, type StatedWords } from './stated.js';

/** Puts a finding of the checker into words. `version` is that of the file, which the checker may not know. */
export function sentencesFor({ code, data }: CheckFinding, words: StatedWords, version?: unknown): Message[] {
  const { isBudget, nameOf } = words;
  const named = (ids: string[]): { names: string[]; count: number } => ({ names: ids.map(nameOf), count: ids.length });
  switch (code) {
    case 'seats-filled':
      return [say('check-seats-filled', data)];
    case 'within-budget':
    case 'over-budget':
      return [say(`check-${code}`, data)];
    case 'limits-met':
      return [say('check-limits-met', { isBudget })];
    case 'axiom-met':
      return [say('check-axiom-met', { isBudget, axiom: data.axiom.toUpperCase() })];
    case 'terms-right':
      return [say('check-terms-right')];
    case 'least-imbalance':
    case 'best-value':
    case 'infeasible':
      return [claimIn(words, code, 'proved')];
    case 'recounted':
      return [say('check-recounted', { isBudget, rule: words.ruleTitle }), ...(data.passedOver.length > 0 ? [say('check-passed-over', { isBudget, ...named(data.passedOver) })] : [])];
    case 'needed':
      return [say('check-needed', named(data.candidates))];
    case 'smallest-group':
      return [say('check-smallest-group', named(data.group))];
    case 'certificate-valid':
      return [say('certificate-no-proof')];
    case 'certificate-minimum':
      return [say('certificate-minimum')];
    case 'no-proof':
      return [claimIn(words, data.claim, 'missing')];
    case 'extend-unprovable':
      return [say('check-extend', { method: 'extend' })];
    case 'default-rule-unproved':
      return [say('check-default-rule')];
    case 'out-of-time':
      return [say('check-late')];
    case 'too-large':
      return [say('check-too-large', data)];
    case 'damaged':
      return damageAt(data.pointer, say(`check-damage-${data.problem}`));
    case 'senseless':
      return damageAt(data.pointer, say(`check-senseless-${data.problem}`));
    case 'unknown-version':
      return typeof version === 'number' ? [say('record-version', { version })] : damageAt('/version', say(version === undefined ? 'check-damage-missing' : 'check-damage-wrong-type'));
    case 'not-standing':
    case 'repeated-member':
    case 'not-needed':
    case 'group-not-seated':
      return [say(`check-${code}`, { name: nameOf(data.candidate) })];
    case 'wrong-size':
      return [say('check-wrong-size', data)];
    case 'limit-broken':
      return [say('check-limit-broken', { isBudget, pointer: data.pointer }), ...statedLimit(data.pointer, words), brokenLimit(data, words)];
    case 'axiom-broken': {
      const supporters = { name: nameOf(data.candidate), weight: data.weight };
      return isBudget ? [say('check-budget-axiom-failed', supporters)] : [say('check-axiom-failed', { axiom: data.axiom.toUpperCase(), seats: data.level, ...supporters })];
    }
    case 'wrong-term': {
      const { candidate, expected } = data;
      return [say('check-wrong-term', { name: nameOf(candidate), hasTerm: expected !== null, term: expected ?? '' })];
    }
    case 'wrongly-passed-over':
      return [say('check-other-winner', { isBudget, name: nameOf(data.candidate) })];
    case 'better-exchange':
      return [say('check-better-exchange', { name: nameOf(data.candidate), member: nameOf(data.member), by: data.by })];
    case 'feasible':
      return [say('check-feasible', { isBudget, ...named(data.members) })];
    case 'refutation-count':
      return [say('check-proof-misfit'), say('check-refutation-count', { isShort: data.refutations < data.claims })];
    case 'flawed-refutation':
      return [claimIn(words, data.claim, 'flawed'), say('check-refutation', { index: data.refutation, flaw: flawAt('steps', data.step, data.flaw) })];
    case 'flawed-smallest':
      return [say('check-smallest-flawed'), flawAt(data.list, data.step, data.flaw)];
    case 'certificate-mismatch':
      return [say('certificate-other-election', data)];
    case 'certificate-figure':
      return [say('certificate-wrong-figure', { name: data.candidate, field: data.field, expected: data.expected })];
  }
}

function damageAt(pointer: string, fault: Message): Message[] {
  return [say('record-damaged'), pointer ? say('check-damage-at', { pointer, fault }) : fault];
}

function claimIn(words: StatedWords, kind: ClaimKind, proof: 'proved' | 'missing' | 'flawed'): Message {
  const { maximize = 'rule', requirements } = words.stated;
  const claim = kind === 'best-value' ? say('check-claim-best-value', { measure: maximize, rule: words.ruleTitle, isBalanced: !!requirements?.balance }) : say(`check-claim-${kind}`, { isBudget: words.isBudget });
  return say('check-claim', { proof, claim });
}

function statedLimit(pointer: string, words: StatedWords): Message[] {
  const index = /\/constraints\/(\d+)$/.exec(pointer)?.[1];
  const limit = index === undefined ? undefined : words.stated.requirements?.constraints[Number(index)];
  return limit ? [limitOf(limit, words)] : [];
}

function brokenLimit(limit: Falsehoods['limit-broken'], words: StatedWords): Message {
  const { requirement, bound, required, found, candidates } = limit;
  if (requirement !== 'constraints') return say(`check-limit-${requirement}`, { names: candidates.map(words.nameOf) });
  const shown = (text: string): Message => (bound === 'min' || bound === 'max' ? say('as-figure', { figure: text }) : say('as-money', { amount: text }));
  return say('check-limit-constraints', { bound, required: shown(required), found: shown(found) });
}

function flawAt(list: string, index: number, flaw: Flaw): Message {
  return say(`proof-${flaw}`, { place: say('proof-place', { list, index }) });
}
