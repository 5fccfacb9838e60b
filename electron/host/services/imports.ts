import type { Service } from '../service.ts';

export function createImportsService(): Service<'imports'> {
  return {} as Service<'imports'>;
}
