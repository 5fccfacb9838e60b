import type { ReportRequest } from '../../../shared/api/reports.ts';
import { exportReport } from '../../formats/report/export.ts';
import type { ReportSource } from '../../formats/report/report.ts';

export { listTables } from '../../formats/report/export.ts';

export function write({ source, request }: { source: ReportSource; request: ReportRequest }): Promise<Uint8Array> {
  return exportReport(source, request);
}
