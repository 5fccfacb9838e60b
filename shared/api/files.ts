import { z } from 'zod';
import { call } from './define.ts';

export const MAX_UPLOAD_BYTES = 4 * 2 ** 30;
export const UPLOAD_PIECE_BYTES = 2 ** 20;

/** A file that the host holds for the user. A page never sees or sends a path: it passes `id`. */
export interface FileHandle {
  id: string;
  /** Without its folder. */
  name: string;
  sizeBytes: number;
}

export const fileIdSchema = z.uuid();
const fileArgs = z.strictObject({ fileId: fileIdSchema });

const fileChoiceSchema = z.strictObject({
  /** What the dialog calls these files: "Scenarios". */
  label: z.string().max(100),
  /** Without the dot. */
  extensions: z.array(z.string().regex(/^[a-z0-9-]{1,20}$/i)).max(20),
});
export type FileChoice = z.output<typeof fileChoiceSchema>;

/** Views do not call these: `renderer/api/files.ts` picks the ones that suit the desktop or a browser. */
export const files = {
  /** Desktop only: the native dialog. Null if it is dismissed. */
  choose: call(fileChoiceSchema).returns<FileHandle | null>(),
  /** Desktop only: the native dialog. `asPdf` prints an HTML file. The name that was chosen, or false. */
  save: call(fileArgs.extend({ asPdf: z.boolean().default(false) })).returns<string | false>(),
  beginUpload: call(
    z.strictObject({ name: z.string().min(1).max(255), sizeBytes: z.int().nonnegative() }),
  ).returns<FileHandle>(),
  upload: call(fileArgs.extend({ base64: z.string().max(2 * UPLOAD_PIECE_BYTES) })).returns(),
  /** Forgets the handle, and removes the host's copy if there is one. The user's own file is never touched. */
  release: call(fileArgs).returns(),
};
