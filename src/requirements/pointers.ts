// A requirement is known by the JSON pointer to its place in the request.
export const AXIOM = '/committee/axiom';
export const BALANCE = '/committee/balance';

type List = 'include' | 'exclude' | 'constraints';

/** "-" stands for an entry that the request does not have. */
export function pointerInto(list: List, index: number | '-'): string {
  return `/committee/${list}/${index}`;
}

const isIn =
  (list: List) =>
  ({ pointer }: { pointer: string }): boolean =>
    pointer.startsWith(`/committee/${list}/`);

export const isInclude = isIn('include');
export const isExclude = isIn('exclude');
export const isConstraint = isIn('constraints');
