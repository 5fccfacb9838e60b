import { writeFile } from 'node:fs/promises';
import type { Host } from '../host.ts';
import { readReportSource } from '../report-source.ts';
import type { Service } from '../service.ts';
import { startTask } from '../threads.ts';

export function createReportsService({ store, files }: Host): Service<'reports'> {
  return {
    tables: ({ runId }, { signal }) =>
      startTask('reports', 'listTables', readReportSource(store, runId), { signal }).result,

    async export(request, { signal }) {
      const source = readReportSource(store, request.runId, request.against);
      const content = await startTask('reports', 'write', { source, request }, { signal }).result;
      const { name, scenario, kind, id } = source.run;
      // A long name is cut at its end, so the run's id and the table's come first.
      const stem = [request.sheet ? 'instructions' : kind, id, request.table, name || scenario]
        .filter(Boolean)
        .join(' ');
      return files.offer(`${stem}.${request.format}`, (file) => writeFile(file, content));
    },
  };
}
