/** The variants of a study, and the scenario that each stands for. */
import { formatClock, parseClock } from '../../../../shared/clock.ts';
import { InputError } from '../../../../shared/faults.ts';
import { sum } from '../../../../shared/numbers.ts';
import {
  MAX_STUDY_TRAINS,
  MAX_STUDY_VARIANTS,
  type StudySpec,
  type Variant,
} from '../../../../shared/results/study.ts';
import { findFeeding } from '../../../../shared/scenario/feeding.ts';
import type { Call, Scenario, Service } from '../../../../shared/scenario/schema.ts';
import { compileCorridor } from '../../corridor/corridor.ts';
import { DEFAULT_SEED, startDelayS } from '../../corridor/random.ts';
import { freeTrains } from '../../planning/problem.ts';
import { Run } from '../../planning/run.ts';

/** Between copies of a direction's only train, when no headway is given. */
const DEFAULT_HEADWAY_S = 600;
/** As long as the period over which a feeder's load is judged. */
const FULL_FOR_S = 1800;

/** Every combination of the values given, the last axis changing fastest. */
export function listVariants(scenario: Scenario, spec: StudySpec): Variant[] {
  if (scenario.timetable.length === 0) {
    throw new InputError({ place: 'timetable', cause: 'a study varies the timetable, and this one is empty' });
  }
  if (spec.trains?.includes('full')) {
    if (!spec.headwayS) throw new InputError({ place: 'trains', cause: 'a full line needs a headway' });
    const headwayS = Math.min(...spec.headwayS);
    if (2 * trainsToFill(scenario, headwayS, 0) > MAX_STUDY_TRAINS) {
      const cause = `a full line at a headway of ${headwayS} s passes the limit of ${MAX_STUDY_TRAINS} trains`;
      throw new InputError({ place: 'trains', cause });
    }
  }
  const axes = {
    feeding: (spec.feeding ?? [scenario.control.feeding]).map((id) => findFeeding(scenario, id).id),
    trains: spec.trains ?? [null],
    heavyShare: spec.heavyShare ?? [null],
    marginKv: spec.marginKv ?? [scenario.control.marginKv],
    headwayS: spec.headwayS ?? [null],
    offsetS: spec.offsetS ?? [0],
    lateS: spec.lateS ?? [0],
    seed: spec.seed ?? [DEFAULT_SEED],
  };
  const distinct = Object.entries(axes).map(([axis, values]) => ({ axis, values: [...new Set<unknown>(values)] }));
  const count = distinct.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_STUDY_VARIANTS) {
    throw new InputError({ place: 'study', cause: `${count} variants pass the limit of ${MAX_STUDY_VARIANTS}` });
  }
  return distinct
    .reduce<object[]>(
      (variants, { axis, values }) =>
        variants.flatMap((variant) => values.map((value) => ({ ...variant, [axis]: value }))),
      [{}],
    )
    .map((variant, index) => ({ index, ...variant }) as Variant);
}

/** A service, and by how much all its times move. */
interface Placed {
  service: Service;
  startS: number;
  shiftS: number;
}

export function variantScenario(scenario: Scenario, variant: Variant): Scenario {
  const { trains } = compileCorridor(scenario);
  const [increasing, decreasing] = [1, -1].map((direction) =>
    trains
      .flatMap((train, index) =>
        train.direction === direction ? [{ service: scenario.timetable[index], startS: train.startS, shiftS: 0 }] : [],
      )
      .sort((a, b) => a.startS - b.startS),
  );
  const takenIds = new Set(scenario.timetable.map(({ id }) => id));
  const { headwayS } = variant;
  let { offsetS } = variant;
  let counts: number[];
  if (variant.trains === 'full' && headwayS !== null) {
    // Whole headways change nothing on a full line, so both directions begin within one of each other.
    const gapS = increasing[0] && decreasing[0] ? decreasing[0].startS + offsetS - increasing[0].startS : 0;
    const lagS = ((gapS % headwayS) + headwayS) % headwayS;
    offsetS += lagS - gapS;
    counts = [trainsToFill(scenario, headwayS, lagS), trainsToFill(scenario, headwayS, 0)];
  } else {
    const total = typeof variant.trains === 'number' ? variant.trains : trains.length;
    const increasingCount = Math.round((total * increasing.length) / trains.length);
    counts = [increasingCount, total - increasingCount];
  }
  const placed = [
    ...repeatPattern(increasing, counts[0], headwayS, 0, takenIds),
    ...repeatPattern(decreasing, counts[1], headwayS, offsetS, takenIds),
  ];
  // Times cannot be negative, so an offset that reaches before midnight moves the whole day on by whole hours.
  const earliestS = Math.min(...placed.map(({ startS, shiftS }) => startS + shiftS));
  const dayShiftS = Math.max(0, Math.ceil(-earliestS / 3600) * 3600);
  const timetable = placed.map(({ service, shiftS }) => {
    const lateS = startDelayS(variant.seed, service.id, variant.lateS);
    return {
      ...service,
      calls: service.calls.map((call, index) => shiftCall(call, shiftS + dayShiftS + (index ? 0 : lateS))),
    };
  });
  return {
    ...scenario,
    timetable: variant.heavyShare === null ? timetable : mixStock(scenario, timetable, variant.heavyShare),
    control: { ...scenario.control, feeding: variant.feeding, marginKv: variant.marginKv },
  };
}

const longestJourneysS = new WeakMap<Scenario, number>();

/** In one direction: trains go on starting until the line has filled, `leadS` later the other way, and stayed full. */
function trainsToFill(scenario: Scenario, headwayS: number, leadS: number): number {
  const journeyS =
    longestJourneysS.get(scenario) ??
    Math.max(...freeTrains(scenario, []).map((train) => new Run(train).endS - train.start.journey.train.startS));
  longestJourneysS.set(scenario, journeyS);
  return Math.ceil((leadS + journeyS + FULL_FOR_S) / headwayS);
}

function repeatPattern(
  pattern: Placed[],
  count: number,
  headwayS: number | null,
  offsetS: number,
  takenIds: Set<string>,
): Placed[] {
  if (count === 0 || pattern.length === 0) return [];
  const firstS = pattern[0].startS;
  const spanS = pattern[pattern.length - 1].startS - firstS;
  const periodS = spanS + (spanS / (pattern.length - 1) || DEFAULT_HEADWAY_S);
  return Array.from({ length: count }, (_, place) => {
    const { service, startS } = pattern[place % pattern.length];
    const round = Math.floor(place / pattern.length);
    const wantedS = headwayS === null ? startS + round * periodS : firstS + place * headwayS;
    const id = round === 0 ? service.id : freshId(service.id, takenIds);
    return { service: { ...service, id }, startS, shiftS: wantedS + offsetS - startS };
  });
}

function freshId(stem: string, takenIds: Set<string>): string {
  let copy = 2;
  while (takenIds.has(`${stem}-${copy}`)) copy++;
  takenIds.add(`${stem}-${copy}`);
  return `${stem}-${copy}`;
}

function shiftCall(call: Call, shiftS: number): Call {
  const shifted = { ...call };
  for (const key of ['arrive', 'depart', 'pass'] as const) {
    const time = call[key];
    if (time !== undefined) shifted[key] = formatClock(Math.round(parseClock(time) + shiftS));
  }
  return shifted;
}

/** Spreads the most powerful stock evenly from the first train. The others keep theirs, or take the commonest other. */
function mixStock({ rollingStock }: Scenario, timetable: Service[], heavyShare: number): Service[] {
  const uses = (id: string): number => sum(timetable.map(({ stock }) => Number(stock === id)));
  const [heavy, ...lighter] = rollingStock.toSorted((a, b) => b.powerAtWheelKw - a.powerAtWheelKw);
  const light = lighter.sort((a, b) => uses(b.id) - uses(a.id)).at(0) ?? heavy;
  const heavyCount = Math.round(heavyShare * timetable.length);
  return timetable.map((service, place) => {
    if ((place * heavyCount) % timetable.length < heavyCount) return { ...service, stock: heavy.id };
    return service.stock === heavy.id ? { ...service, stock: light.id } : service;
  });
}
