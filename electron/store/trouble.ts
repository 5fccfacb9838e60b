const UNWRITABLE_CAUSES: [code: RegExp, cause: string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/, 'the disk is full'],
  [/^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/, 'it or its folder is read-only'],
  [/^(SQLITE_CANTOPEN|ENOTDIR|EISDIR|EEXIST)/, 'it cannot be opened for writing'],
  [/^SQLITE_IOERR/, 'the disk is full or failing'],
  [/^SQLITE_BUSY/, 'another program has it locked'],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** Why the database cannot be written, in the user's words; undefined for any other error, such as one in a query. */
export function storageCause(error: unknown): string | undefined {
  if (isDamage(error)) return 'it is damaged, and will be set aside at the next start';
  return UNWRITABLE_CAUSES.find(([code]) => code.test(codeOf(error)))?.[1];
}
