import { RUNS } from './001-runs.ts';
import { DAYS } from './002-days.ts';
import { MESSAGES } from './003-messages.ts';
import { ANSWERS } from './004-answers.ts';

/** A database's `user_version` is how many of these it has had. One that has been released is never edited. */
export const MIGRATIONS: readonly string[] = [RUNS, DAYS, MESSAGES, ANSWERS];
