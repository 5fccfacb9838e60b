import type { Service } from '../service.ts';

export function createStudiesService(): Service<'studies'> {
  return {} as Service<'studies'>;
}
