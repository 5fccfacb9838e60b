import { InputError, type Fault } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import { compileRoute, compileStock, type TimedCall } from '../../engine/corridor.ts';
import { planJourney } from '../../engine/running/journey.ts';
import { runJourney } from '../../engine/running/run.ts';
import { readBytes } from '../files.ts';
import { FILE_LIMITS } from '../limits.ts';
import { parseRunningPath } from './path.ts';
import { parseTrains } from './train.ts';

interface RunningTime {
  train: string;
  lengthKm: number;
  runningTimeS: number;
  warnings: { fault: Fault; file: string }[];
}

/** The least time in which the first train of one file runs the first path of another, from rest to rest. */
export function railtoolkitRunningTime(pathFile: string, trainFile: string): RunningTime {
  const { path, warnings: ofPath } = parseRunningPath(readBytes(pathFile, FILE_LIMITS.documentBytes), pathFile);
  const { trains, warnings: ofTrain } = parseTrains(readBytes(trainFile, FILE_LIMITS.documentBytes), trainFile);
  const [stock] = trains;
  if (trains.length > 1) ofTrain.push({ place: 'trains', cause: `only the first train, ${stock.id}, is used` });

  const route = compileRoute(path);
  const calls = [0, route.lengthM].map((positionM): TimedCall => ({
    station: '',
    positionM,
    stops: true,
    dwellS: 0,
    departS: -Infinity,
    dueS: null,
  }));
  const train = { id: stock.id, track: 0, direction: 1, stock: compileStock(stock), startS: 0, calls } as const;
  const { endS, stalledAtM } = runJourney(planJourney(route, train));
  if (stalledAtM !== null) {
    const cause = `train ${stock.id} stalls at km ${round(stalledAtM / 1000, 1)}: its tractive effort is less than the gradient and its resistance`;
    throw new InputError({ place: '', cause }, pathFile);
  }
  const warnings = [
    ...ofPath.map((fault) => ({ fault, file: pathFile })),
    ...ofTrain.map((fault) => ({ fault, file: trainFile })),
  ];
  return { train: stock.id, lengthKm: path.lengthKm, runningTimeS: round(endS, 2), warnings };
}
