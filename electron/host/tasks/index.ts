/** What a worker thread can be asked to run: any function that one of these files exports. Each loads on first use. */
export const TASKS = {
  comparisons: () => import('./comparisons.ts'),
  days: () => import('./days.ts'),
  imports: () => import('./imports.ts'),
  questions: () => import('./questions.ts'),
  reports: () => import('./reports.ts'),
  scenarios: () => import('./scenarios.ts'),
  studies: () => import('./studies.ts'),
};
