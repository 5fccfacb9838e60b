import { z } from 'zod';
import type { Fault } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import { SCENARIO_LIMITS } from '../../../shared/scenario/limits.ts';
import type { Route } from '../../../shared/scenario/schema.ts';
import { faultAt, type Checked } from '../../../shared/validation/shape.ts';
import { parseDocument } from '../document.ts';
import { checkFile, headerSchema, PATH_SCHEMA_URL } from './header.ts';

/** Where it starts in metres, its speed limit in km/h, and its resistance in ‰. The last row only marks the end. */
const section = z.tuple([z.number(), z.number().nonnegative().max(600), z.number().min(-200).max(200)]);

const fileSchema = headerSchema(PATH_SCHEMA_URL).extend({
  paths: z
    .array(
      z.object({ id: z.string(), characteristic_sections: z.array(section).min(2).max(SCENARIO_LIMITS.profileRows) }),
    )
    .min(1),
});

type RunningPath = Pick<Route, 'lengthKm' | 'speedLimits' | 'gradients'>;

function checkPathFile(input: unknown): Checked<z.output<typeof fileSchema>> {
  const checked = checkFile(PATH_SCHEMA_URL, fileSchema, input);
  const sections = checked.value?.paths[0].characteristic_sections ?? [];
  sections.forEach(([startM, limitKmh], index) => {
    const report = (cause: string): number =>
      checked.faults.push(faultAt(input, ['paths', 0, 'characteristic_sections', index], cause));
    const isLast = index === sections.length - 1;
    if (index > 0 && startM - sections[index - 1][0] < 0.001) {
      report(`positions must rise, but ${startM} m follows ${sections[index - 1][0]} m`);
    }
    if (!isLast && limitKmh === 0) report('the speed limit must be more than 0');
    if (isLast && startM - sections[0][0] > SCENARIO_LIMITS.routeLengthKm * 1000) {
      report(`the path is longer than the limit of ${SCENARIO_LIMITS.routeLengthKm} km`);
    }
  });
  return checked;
}

/** The first path of a railtoolkit 2022.05 running-path file, moved so that it starts at km 0. */
export function parseRunningPath(content: Uint8Array, file: string): { path: RunningPath; warnings: Fault[] } {
  const { value, warnings } = parseDocument(content, fileSchema, file, checkPathFile);
  const [{ id, characteristic_sections: sections }, ...others] = value.paths;
  if (others.length > 0) warnings.push({ place: 'paths', cause: `only the first path, ${id}, is used` });

  const toKm = (positionM: number): number => round((positionM - sections[0][0]) / 1000, 7);
  const changesOf = (column: 1 | 2): typeof sections =>
    sections.slice(0, -1).filter((row, index) => index === 0 || row[column] !== sections[index - 1][column]);
  const path = {
    lengthKm: toKm(sections[sections.length - 1][0]),
    speedLimits: changesOf(1).map(([startM, kmh]) => ({ fromKm: toKm(startM), kmh })),
    gradients: changesOf(2).map(([startM, , permille]) => ({ fromKm: toKm(startM), permille })),
  };
  return { path, warnings };
}
