import type { Service } from '../service.ts';

export function createReportsService(): Service<'reports'> {
  return {} as Service<'reports'>;
}
