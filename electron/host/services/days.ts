import { DAY_FILE_EXTENSION } from '../../../shared/api/days.ts';
import { readDay, readFrame, readPaths, readTrend } from '../../store/days/reader.ts';
import { createDesk } from '../days/desk.ts';
import { exportDay, storeDay } from '../days/transfer.ts';
import { runWhatIf } from '../days/what-if.ts';
import type { Host } from '../host.ts';
import type { Service } from '../service.ts';
import { startTask } from '../threads.ts';

export function createDaysService(host: Host): Service<'days'> {
  const { store, files } = host;
  const desk = host.part(createDesk);
  return {
    start: (request) => desk.start(request),
    session: (_, emit) => desk.subscribe(emit),
    command: (command) => desk.running.command(command),
    preview: (change) => desk.running.preview(change),

    show: ({ runId }) => desk.unlogged(runId) ?? readDay(store, runId),
    frame: ({ runId, timeS }) => readFrame(store, runId, timeS),
    trend: ({ runId, ...range }) =>
      desk.unlogged(runId) ? { startS: 0, stepS: 1, minKv: [] } : readTrend(store, runId, range),
    paths: ({ runId }) => readPaths(store, runId),

    whatIf: ({ runId, change }, context) => runWhatIf(host, runId, change, context),
    export({ runId }) {
      const { name, scenario } = store.runs.get(runId, 'day');
      return files.offer(`${name || scenario} ${runId}.${DAY_FILE_EXTENSION}`, (file) => exportDay(store, runId, file));
    },
    async import({ fileId }, { signal, progress }) {
      const { path, name, sizeBytes } = files.get(fileId);
      const onMessage = (bytes: number): void => progress({ fraction: bytes / sizeBytes, label: `Reading ${name}` });
      return storeDay(store, await startTask('days', 'load', { path, name }, { signal, onMessage }).result);
    },
  };
}
