import type { ImportPreview } from '../../../shared/api/imports.ts';
import { importFile, type ImportRequest } from '../../formats/import/import-file.ts';
import type { TaskPort } from '../task.ts';

export function preview(request: ImportRequest, port: TaskPort<number>): Promise<ImportPreview> {
  return importFile(request, (fraction) => port.post(fraction));
}
