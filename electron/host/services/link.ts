import type { Service } from '../service.ts';

export function createLinkService(): Service<'link'> {
  return {} as Service<'link'>;
}
