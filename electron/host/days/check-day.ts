import { InputError, type Fault } from '../../../shared/faults.ts';
import type { DayOptions } from '../../../shared/operation/commands.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { unknownName } from '../../../shared/validation/structure.ts';
import { validateScenario } from '../../formats/scenario-file.ts';

/** Refuses a day that could not run, before anything is stored. */
export function checkDay(scenario: Scenario, { feeding, script, railway }: DayOptions): void {
  const refuse = (faults: Fault[]): void => {
    if (faults.length > 0) throw new InputError(faults);
  };
  refuse(validateScenario(scenario).faults);
  findFeeding(scenario, feeding);
  if (railway) refuse([...validateScenario(railway).faults, ...routeFaults(scenario, railway)]);
  const { timetable, supply } = railway ?? scenario;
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

/** A railway that runs on a scenario of its own must lie where the centre's does, or its reports would mean nothing. */
export function routeFaults({ route }: Scenario, { route: other }: Scenario): Fault[] {
  const tracksOf = ({ tracks }: Scenario['route']): string =>
    tracks
      .map(({ id }) => id)
      .sort()
      .join(', ');
  const moved = other.stations.find(({ id, km }) => route.stations.some((own) => own.id === id && own.km !== km));
  const causes = [
    other.lengthKm !== route.lengthKm && `it is ${other.lengthKm} km long, and the centre's is ${route.lengthKm} km`,
    tracksOf(other) !== tracksOf(route) && `its tracks are ${tracksOf(other)}, and the centre's are ${tracksOf(route)}`,
    moved && `it has ${moved.id} at another km than the centre's`,
  ];
  return causes.flatMap((cause) =>
    cause ? { place: 'route', cause: `the railway must have the centre's route, but ${cause}` } : [],
  );
}
