import { mappingsSchema } from '../../../shared/api/imports.ts';
import { readSetting, writeSetting } from '../../store/settings.ts';
import type { Host } from '../host.ts';
import type { Service } from '../service.ts';
import { startTask } from '../threads.ts';

const MAPPINGS_KEY = 'importMappings';

export function createImportsService(host: Host): Service<'imports'> {
  return {
    preview({ fileId, ...request }, { signal, progress }) {
      const { path, name } = host.files.get(fileId);
      const onMessage = (fraction: number): void => progress({ fraction, label: `Reading ${name}` });
      return startTask('imports', 'preview', { path, file: name, ...request }, { signal, onMessage }).result;
    },
    mappings: () => readSetting(host.store, MAPPINGS_KEY, mappingsSchema) ?? [],
    keepMappings: ({ mappings }) => writeSetting(host.store, MAPPINGS_KEY, mappings),
  };
}
