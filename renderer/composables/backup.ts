import { saveFile } from '../api/files.ts';
import { api } from '../api/index.ts';
import { toast } from './toasts.ts';

export async function backUpDatabase(): Promise<void> {
  const file = await api.runs.backup();
  if (await saveFile(file)) toast(`Saved ${file.name}`);
}
