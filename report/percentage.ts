import { say, type Message } from '../messages/message.js';
import { formatDecimal, parseDecimal, plainDecimal } from '../src/election/decimal.js';

/** "66.7" as "0.667", exactly. */
export function shareOfPercentage(percentage: string): string {
  const { units, places } = parseDecimal(percentage);
  return formatDecimal({ units, places: places + 2 });
}

export function percentageOfShare(share: string | number): string {
  const { units, places } = parseDecimal(plainDecimal(share));
  return formatDecimal({ units: units * 100n, places });
}

/** A whole percentage, which says 0 or 100 only where that is exact. */
export function percent(part: string, total: string): Message {
  const share = Math.round((100 * Number(part)) / Number(total)) || 0;
  if (share === 0 && Number(part) > 0) return say('report-percent', { sign: '<', share: 1 });
  if (share === 100 && part !== total) return say('report-percent', { sign: '>', share: 99 });
  return say('report-percent', { sign: '', share });
}
