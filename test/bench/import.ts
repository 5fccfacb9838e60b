import { createWriteStream, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { writeScenarioFile } from '../../electron/formats/scenario-file.ts';
import { CIF_HEADER, cifScenario, cifSchedule, GTFS_FILES } from '../support/importing.ts';
import { atMost, measureCommand, observed } from '../support/measuring.ts';
import { temporaryFolder } from '../support/temporary.ts';

const MEGABYTE = 2 ** 20;
const EXTRACT_MB = 600;
const MEMORY_GOAL_MB = 300;
const LOCATIONS = 18;

const hhmm = (minutes) => `${Math.floor(minutes / 60) % 24}`.padStart(2, '0') + `${minutes % 60}`.padStart(2, '0');

/** Like the national extract: one schedule in five applies on the date, and a few hundred of those use the corridor. */
function* extract() {
  yield `${CIF_HEADER}\n`;
  for (let number = 0, bytes = 0; bytes < EXTRACT_MB * MEGABYTE; number++) {
    const corridor = number % 1000 === 0 ? ['ALD', 'BRM', 'CRS', 'DNM'] : [];
    const stops = Array.from({ length: LOCATIONS }, (_, index) => {
      const time = hhmm(Math.floor(number / 300) + 20 * index);
      const isEnd = index === 0 || index === LOCATIONS - 1;
      return `${corridor[index] ?? `T${(number + index) % 9999}`} ${isEnd ? time : `${time} ${time}H`}`;
    });
    const uid = String.fromCharCode(65 + Math.floor(number / 100_000)) + `${number % 100_000}`.padStart(5, '0');
    const text = `${cifSchedule(uid, stops, { days: number % 5 === 0 ? '1111100' : '0000011' }).join('\n')}\n`;
    bytes += text.length;
    yield text;
  }
  yield 'ZZ\n';
}

const FEED = { stops: 600_000, trips: 1_500_000 };

function* rows(header, count, rowOf) {
  yield `${header}\n`;
  for (let first = 0; first < count; first += 1000) {
    yield Array.from({ length: 1000 }, (_, index) => `${rowOf(first + index)}\n`).join('');
  }
}

/** Larger than the national feeds that hold every bus too: a fifth of the trips are trains that run on the date. */
function feedFiles() {
  const stopId = (number) => `de:08111:${number}:1:2`;
  const tripId = (number) => `${number}.TA.91-1-j24-1.${number % 97}.H`;
  const clock = (minutes) => `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, '0')}:00`;
  const stopTimes = (trip) =>
    Array.from({ length: 12 }, (_, index) => {
      const stop = trip % 5000 === 0 && index < 4 ? index : 4 + ((trip + index) % (FEED.stops - 4));
      const time = clock(Math.floor(trip / 1200) + 20 * index);
      return `"${tripId(trip)}","${time}","${time}","${stopId(stop)}","${index}"`;
    }).join('\n');
  const names = ['Aldwick', 'Bramcote Road', 'Carsdale', 'Denmouth'];
  return {
    'calendar.txt': [GTFS_FILES['calendar.txt']],
    'routes.txt': [GTFS_FILES['routes.txt']],
    'stops.txt': rows('stop_id,stop_name', FEED.stops, (stop) => `${stopId(stop)},${names[stop] ?? `Straße ${stop}`}`),
    'trips.txt': rows(
      'route_id,service_id,trip_id',
      FEED.trips,
      (trip) => `${trip % 5 ? 'bus' : 'r'},week,${tripId(trip)}`,
    ),
    'stop_times.txt': rows('trip_id,arrival_time,departure_time,stop_id,stop_sequence', FEED.trips, stopTimes),
  };
}

/** The whole command, in a process of its own, on files that are written for it and removed. */
async function measureImport(what, files) {
  const folder = temporaryFolder();
  const [source, into, out] = ['source', 'into.yaml', 'out.yaml'].map((name) => path.join(folder, name));
  try {
    mkdirSync(source);
    for (const [name, pieces] of Object.entries(files))
      await pipeline(pieces, createWriteStream(path.join(source, name)));
    writeScenarioFile(into, cifScenario());
    const written = readdirSync(source).map((name) => path.join(source, name));
    const options = ['--into', into, '--date', '2024-05-15', '--stock', 'regional', '--out', out];
    const { result, elapsedS, peakMb } = await measureCommand([
      'import',
      written.length > 1 ? source : written[0],
      ...options,
    ]);
    const sizeMb = Math.round(written.reduce((bytes, file) => bytes + statSync(file).size, 0) / MEGABYTE);
    const work = `Importing ${result.services} trains from a ${sizeMb} MB ${what}`;
    return [atMost(`${work}: peak memory`, peakMb, 'MB', MEMORY_GOAL_MB), observed(`${work}: time`, elapsedS, 's')];
  } finally {
    rmSync(source, { force: true, recursive: true });
  }
}

export async function measure() {
  return [
    ...(await measureImport('CIF extract', { 'national.cif': extract() })),
    ...(await measureImport('GTFS feed', feedFiles())),
  ];
}
