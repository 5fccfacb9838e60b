import { copyFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../shared/faults.ts';
import { fileError, replaceWithDraft } from '../../formats/files.ts';
import type { Desktop } from '../desktop.ts';
import type { Host } from '../host.ts';
import type { Service } from '../service.ts';

export function createFilesService(host: Host): Service<'files'> {
  const { files } = host;

  function desktop(): Desktop {
    if (host.desktop) return host.desktop;
    throw new InputError({ place: 'files', cause: 'only the desktop application has native dialogs' });
  }

  return {
    async choose(choice) {
      const file = await desktop().chooseFile(choice);
      return file ? files.adopt(file) : null;
    },

    async save({ fileId, asPdf }) {
      const file = files.get(fileId);
      const target = await desktop().chooseSaveTarget(asPdf ? `${path.parse(file.name).name}.pdf` : file.name);
      if (!target) return false;
      if (path.resolve(target) === host.databaseFile) {
        throw new InputError({ place: '', cause: 'that is the database in use; choose another name' }, target);
      }
      const pdf = asPdf && (await desktop().printToPdf(file.path));
      await replaceFile(target, (draft) => (pdf ? writeFile(draft, pdf) : copyFile(file.path, draft)));
      return path.basename(target);
    },

    beginUpload: ({ name, sizeBytes }) => files.beginUpload(name, sizeBytes),
    upload: ({ fileId, base64 }) => files.upload(fileId, Buffer.from(base64, 'base64')),
    release: ({ fileId }) => files.release(fileId),
  };
}

/** Writes beside the target and then renames, so that a failure leaves the user's earlier file whole. */
async function replaceFile(target: string, write: (draft: string) => Promise<void>): Promise<void> {
  const draft = `${target}.${process.pid}.part`;
  try {
    await write(draft);
    replaceWithDraft(target, draft);
  } catch (error) {
    await rm(draft, { force: true });
    throw fileError(error, target, 'written');
  }
}
