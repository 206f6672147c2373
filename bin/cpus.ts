import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** The cores that this process may use. A container's CPU quota is a share of time, which Node does not always see. */
export function usableCpus(cgroup = '/sys/fs/cgroup', cores = availableParallelism()): number {
  const read = (name: string): string => {
    try {
      return readFileSync(join(cgroup, name), 'utf8').trim();
    } catch {
      return '';
    }
  };
  const limit = read('cpu.max') || `${read('cpu/cpu.cfs_quota_us')} ${read('cpu/cpu.cfs_period_us')}`;
  const [quota, period] = limit.split(' ').map(Number);
  return quota > 0 && period > 0 ? Math.min(cores, Math.max(1, Math.floor(quota / period))) : cores;
}
