import { InputError, type Fault } from '../../../shared/faults.ts';
import type { DayOptions } from '../../../shared/operation/commands.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { unknownName } from '../../../shared/validation/structure.ts';
import { validateScenario } from '../../formats/scenario-file.ts';

/** Refuses a day that could not run, before anything is stored. */
export function checkDay(scenario: Scenario, { feeding, script }: DayOptions): void {
  const refuse = (faults: Fault[]): void => {
    if (faults.length > 0) throw new InputError(faults);
  };
  refuse(validateScenario(scenario).faults);
  findFeeding(scenario, feeding);
  const { timetable, supply } = scenario;
  refuse(
    script.flatMap((step, index) => {
      const [kind, name, known] =
        'feeding' in step
          ? (['feeding', step.feeding, supply.feedings] as const)
          : 'feeder' in step.disturbance
            ? (['feeder', step.disturbance.feeder, supply.feeders] as const)
            : (['train', step.disturbance.train, timetable] as const);
      const ids = known.map(({ id }) => id);
      return ids.includes(name) ? [] : [{ place: `script[${index}]`, cause: unknownName(kind, name, ids) }];
    }),
  );
}
