import type { Service } from '../service.ts';

export function createComparisonsService(): Service<'comparisons'> {
  return {} as Service<'comparisons'>;
}
