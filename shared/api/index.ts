import { comparisons } from './comparisons.ts';
import { days } from './days.ts';
import type { Method } from './define.ts';
import { files } from './files.ts';
import { imports } from './imports.ts';
import { link } from './link.ts';
import { questions } from './questions.ts';
import { reports } from './reports.ts';
import { runs } from './runs.ts';
import { scenarios } from './scenarios.ts';
import { studies } from './studies.ts';
import { system } from './system.ts';

/** Everything that a page can ask of the host. */
export const API = {
  comparisons,
  days,
  files,
  imports,
  link,
  questions,
  reports,
  runs,
  scenarios,
  studies,
  system,
} satisfies Record<string, Record<string, Method>>;

export type Api = typeof API;
export type Area = keyof Api;
