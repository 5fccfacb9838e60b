import type { Host } from '../host.ts';
import type { Services } from '../service.ts';
import { createComparisonsService } from './comparisons.ts';
import { createDaysService } from './days.ts';
import { createFilesService } from './files.ts';
import { createImportsService } from './imports.ts';
import { createLinkService } from './link.ts';
import { createQuestionsService } from './questions.ts';
import { createReportsService } from './reports.ts';
import { createRunsService } from './runs.ts';
import { createScenariosService } from './scenarios.ts';
import { createStudiesService } from './studies.ts';
import { createSystemService } from './system.ts';

export function createServices(host: Host): Services {
  return {
    comparisons: host.part(createComparisonsService),
    days: host.part(createDaysService),
    files: host.part(createFilesService),
    imports: host.part(createImportsService),
    link: host.part(createLinkService),
    questions: host.part(createQuestionsService),
    reports: host.part(createReportsService),
    runs: host.part(createRunsService),
    scenarios: host.part(createScenariosService),
    studies: host.part(createStudiesService),
    system: host.part(createSystemService),
  };
}
