import { saveFile } from '../api/files.ts';
import { api } from '../api/index.ts';

export async function backUpDatabase(): Promise<void> {
  await saveFile(await api.runs.backup());
}
