import type { Service } from '../service.ts';

export function createScenariosService(): Service<'scenarios'> {
  return {} as Service<'scenarios'>;
}
