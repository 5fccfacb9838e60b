import type { Host } from '../host.ts';
import type { Service } from '../service.ts';
import { startTask } from '../threads.ts';

export function createImportsService(host: Host): Service<'imports'> {
  return {
    preview({ fileId, scenario, options }, { signal, progress }) {
      const { path, name } = host.files.get(fileId);
      const onMessage = (fraction: number): void => progress({ fraction, label: `Reading ${name}` });
      return startTask('imports', 'preview', { path, file: name, scenario, options }, { signal, onMessage }).result;
    },
  };
}
