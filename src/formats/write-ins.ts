const FEWEST_MENTIONS = 5;
const LEAST_SHARE_RECURRING = 0.7;
const LEADER_TO_WRITE_IN = 200;

/** The labels that hardly anyone names, from how often each is named. None, unless the others clearly recur. */
export function likelyWriteIns(mentions: ReadonlyMap<string, number>): Set<string> {
  let all = 0;
  let leading = 0;
  for (const count of mentions.values()) {
    all += count;
    leading = Math.max(leading, count);
  }
  const rare = new Set<string>();
  let recurring = 0;
  for (const [label, count] of mentions) {
    if (count <= Math.max(1, leading / LEADER_TO_WRITE_IN)) rare.add(label);
    else recurring += count;
  }
  return recurring >= Math.max(FEWEST_MENTIONS, LEAST_SHARE_RECURRING * all) ? rare : new Set();
}
