import { poseDay } from '../../electron/engine/planning/problem.ts';
import { Timeline } from '../../electron/engine/planning/timeline.ts';
import { Random } from '../../electron/engine/corridor/random.ts';
import { buildNetwork } from '../../electron/engine/supply/network.ts';
import { formatClock } from '../../shared/clock.ts';
import { round } from '../../shared/numbers.ts';
import { scenarioSchema } from '../../shared/scenario/schema.ts';
import { scenarioNamed } from './scenarios.ts';

const model = scenarioNamed('representative');

export const problemOf = (scenario) => poseDay(scenario, buildNetwork(scenario));

/** A corridor that no policy was tuned on: fed from either end or within, in either line form, at either frequency. */
export function randomCorridor(seed, trainCount?) {
  const random = new Random(seed, 'corridor');
  const lengthKm = round(random.between(45, 110), 1);
  const stationCount = 3 + random.below(4);
  const stations = Array.from({ length: stationCount }, (_, index) => {
    const inner = index > 0 && index < stationCount - 1;
    const share = (index + (inner ? random.between(-0.3, 0.3) : 0)) / (stationCount - 1);
    return { id: `S${index}`, name: `Station ${index}`, km: round(share * lengthKm, 2) };
  });
  const every = (meanKm) => {
    const kms = [0];
    while (kms.at(-1) + 1.5 * meanKm < lengthKm) kms.push(round(kms.at(-1) + meanKm * random.between(0.5, 1.5), 1));
    return kms;
  };
  const feederKm = random.pick([0, lengthKm, lengthKm, round(lengthKm * 0.2, 1)]);
  const loopOhmPerKm = {
    resistance: round(random.between(0.12, 0.2), 3),
    reactance: round(random.between(0.38, 0.5), 3),
  };
  const timetable = Array.from({ length: trainCount ?? 4 + random.below(5) }, (_, index) => {
    const down = index % 2 === 0;
    const along = down ? stations : stations.toReversed();
    const startS = 8 * 3600 + Math.floor(index / 2) * 300 + random.below(120) + (down ? 0 : (seed % 5) * 180);
    const calls = along.map(({ id }, call) => {
      if (call === 0) return { at: id, [random.next() < 0.2 ? 'pass' : 'depart']: formatClock(startS) };
      // Some stops are booked with time in hand, which makes a cap before them free.
      const bookedS = startS + Math.abs(along[call].km - along[0].km) * 30 + call * 100;
      return random.next() < 0.3 ? { at: id, depart: formatClock(bookedS) } : { at: id, dwellS: 30 + random.below(60) };
    });
    const stock = index === 0 || random.next() < 0.3 ? 'high-speed' : 'regional';
    return { id: `T${index}`, stock, track: down ? 'down' : 'up', calls };
  });
  return scenarioSchema.parse({
    ...model,
    name: `Random corridor ${seed}`,
    route: {
      ...model.route,
      lengthKm,
      stations,
      speedLimits: every(25).map((fromKm) => ({ fromKm, kmh: random.pick([120, 140, 160, 160, 180]) })),
      gradients: every(7).map((fromKm) => ({ fromKm, permille: round(random.between(-9, 9), 1) })),
    },
    supply: {
      ...model.supply,
      frequencyHz: random.pick([50, 50, 50, 16.7]),
      line: random.next() < 0.3 ? { loopOhmPerKm } : model.supply.line,
      feeders: [{ ...model.supply.feeders[0], km: feederKm }],
      neutralSections: [],
      parallelingPosts: every(13)
        .slice(1)
        .map((km, index) => ({ id: `P${index}`, km })),
      feedings: [{ id: 'outage' }],
    },
    timetable,
  });
}

/** The same, with its traffic and source set so that the uncontrolled run dips to a little below the minimum voltage. */
export function breachingCorridor(seed, trainCount?) {
  const scenario = randomCorridor(seed, trainCount);
  const wantedV = new Random(seed, 'depth').between(15_800, 17_200);
  const [feeder] = scenario.supply.feeders;
  const dipsTooFar = () => {
    const problem = problemOf(scenario);
    return (
      Math.min(...new Timeline(problem).scan(problem.flow, 'expected', problem.flow.network.limits.minV)) < wantedV
    );
  };
  feeder.reactanceOhm = 0;
  while (dipsTooFar()) scenario.timetable.pop();
  let [strongOhm, weakOhm] = [0, 64];
  for (let step = 0; step < 7; step++) {
    feeder.reactanceOhm = (strongOhm + weakOhm) / 2;
    if (dipsTooFar()) weakOhm = feeder.reactanceOhm;
    else strongOhm = feeder.reactanceOhm;
  }
  feeder.reactanceOhm = weakOhm;
  return scenario;
}
