import { InputError, type Fault } from '../../../shared/faults.ts';
import { round } from '../../../shared/numbers.ts';
import { compileRoute, compileStock, unlistedTrain } from '../../engine/corridor/corridor.ts';
import { driveAlone } from '../../engine/train/driver.ts';
import { planJourney } from '../../engine/train/journey.ts';
import { Motion } from '../../engine/train/motion.ts';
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
  const train = unlistedTrain(stock.id, compileStock(stock), 0, [0, route.lengthM], true);
  const { endS, stalledAtM } = driveAlone(new Motion(planJourney(route, train)));
  if (stalledAtM < Infinity) {
    const cause = `train ${stock.id} stalls at km ${round(stalledAtM / 1000, 1)}: its tractive effort is less than the gradient and its resistance`;
    throw new InputError({ place: '', cause }, pathFile);
  }
  const warnings = [
    ...ofPath.map((fault) => ({ fault, file: pathFile })),
    ...ofTrain.map((fault) => ({ fault, file: trainFile })),
  ];
  return { train: stock.id, lengthKm: path.lengthKm, runningTimeS: round(endS, 2), warnings };
}
