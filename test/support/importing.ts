import { writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { describeFault, InputError } from '../../shared/faults.ts';
import { scenarioNamed } from './scenarios.ts';
import { temporaryFile } from './temporary.ts';

export function fileWith(content, name = 'input') {
  const file = temporaryFile(name);
  writeFileSync(file, content);
  return file;
}

export function importContent(content, options = {}, scenario = scenarioNamed('representative'), mappings = undefined) {
  return importFile({ path: fileWith(content), file: 'input', scenario, options, mappings });
}

/** The message of the InputError that the work must end in. */
export async function refusal(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

const record = (...fields) => fields.reduce((text, [column, value]) => text.padEnd(column) + value, '').padEnd(80);

/** A schedule as CIF records. A stop is `ALD 0800`, `BRM 0813 0814H` or the pass `BRM /0813`; `>D` changes the power. */
export function cifSchedule(uid, stops, details = {}) {
  const { transaction = 'N', from = '240101', to = '241231', days = '1111111', stp = 'P' } = details;
  const { headcode = '1A01', power = 'EMU', load = '', speed = '', runs = '' } = details;
  const dates = transaction === 'D' ? from : `${from}${to}${days}`;
  const head = record(
    [0, `BS${transaction}${uid}${dates}`],
    [32, headcode],
    [50, power],
    [53, load],
    [57, speed],
    [60, runs],
    [79, stp],
  );
  const locations = stops.map((stop, index) => {
    if (stop.startsWith('>')) return record([0, 'CR'], [30, stop.slice(1)]);
    const [place, first, second = ''] = stop.split(' ');
    const [tiploc, visit = ''] = place.split('#');
    const type = index === 0 ? 'LO' : index === stops.length - 1 ? 'LT' : 'LI';
    const times = first.startsWith('/')
      ? [[20, first.slice(1)]]
      : [
          [10, first],
          [15, second],
        ];
    return record([0, type + tiploc], [9, visit], ...times);
  });
  return [head, ...locations];
}

export const CIF_HEADER = record([0, 'HDTPS.UDFROC1.PD2401010101242200DFROC1A       FA010124311224']);
export const cifFile = (...schedules) => `${[CIF_HEADER, ...schedules.flat(), record([0, 'ZZ'])].join('\n')}\n`;

/** The representative corridor, with a stock for electric locomotives and one for units. */
export function cifScenario() {
  const tracks = ['down', 'up'];
  const timingLoads = [
    { power: 'E', stock: 'high-speed', tracks },
    { power: 'EMU', load: '390', stock: 'high-speed', tracks },
    { power: 'EMU', stock: 'regional', tracks },
  ];
  return { ...scenarioNamed('representative'), timingLoads };
}

export const RAILTOOLKIT_PATH = `schema: https://railtoolkit.org/schema/running-path.json
schema_version: "2022.05"
paths:
  - id: hill
    name: Hill
    characteristic_sections:
      - [5000, 80, 0]
      - [6000, 120, 0]
      - [45000, 120, 6.5]
      - [115000, 120, 0]
`;

export const RAILTOOLKIT_TRAIN = `schema: https://railtoolkit.org/schema/rolling-stock.json
schema_version: "2022.05"
trains:
  - {id: hauled, name: Hauled, formation: [loco, coach, coach]}
vehicles:
  - {id: coach, vehicle_type: passenger, length: 25, mass: 40, load_limit: 5, speed_limit: 140, base_resistance: 2, rolling_resistance: 1, air_resistance: 3}
  - id: loco
    vehicle_type: traction unit
    length: 20
    mass: 80
    mass_traction: 60
    speed_limit: 160
    base_resistance: 2.5
    rolling_resistance: 1.5
    air_resistance: 6
    tractive_effort: [[0, 200000], [60, 200000], [160, 60000]]
`;

/** `{id: [[station, 'arrive 08:27:00 depart 08:28:30'], …]}` */
export function callsOf(timetable) {
  const timesOf = (call) => ['arrive', 'pass', 'depart'].flatMap((key) => (call[key] ? `${key} ${call[key]}` : []));
  return Object.fromEntries(
    timetable.map(({ id, calls }) => [id, calls.map((call) => [call.at, timesOf(call).join(' ')])]),
  );
}

/** Everything that an import says in passing, as one text. */
export const notesOf = ({ understood, warnings }) =>
  [...understood, ...warnings.map((each) => describeFault(each))].join('\n');

/** Two trains and a bus on the representative corridor, on weekdays of 2024. */
export const GTFS_FILES = {
  'stops.txt': `stop_id,stop_code,stop_name,parent_station
a1,,Platform 1,a
a,,Aldwick,
b,BRM,Bramcote,
CRS,,Carsdale Central,
d,,DENMOUTH,
x,,Faraway,
`,
  'routes.txt': 'route_id,route_short_name,route_type\nr,Local,2\nbus,Shuttle,3\n',
  'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
week,1,1,1,1,1,0,0,20240101,20241231
`,
  'calendar_dates.txt': 'service_id,date,exception_type\nweek,20240527,2\nweek,20240525,1\n',
  'trips.txt': 'route_id,service_id,trip_id,trip_short_name\nr,week,out,101\nr,week,back,\nbus,week,coach,\n',
  'stop_times.txt': `trip_id,arrival_time,departure_time,stop_id,stop_sequence
out,7:40:00,7:40:00,x,1
out,08:00:00,08:01:00,a1,2
out,,,b,10
out,08:40:00,08:40:00,CRS,20
back,23:50:00,23:50:00,d,1
back,24:10:00,24:11:00,CRS,2
back,24:30:00,24:30:00,b,3
coach,09:00:00,09:00:00,a1,1
coach,10:00:00,10:00:00,b,2
`,
};

/** The feed zipped, with some files replaced, or left out where they are undefined. */
export function gtfsZip(changes = {}, folder = '') {
  const files = Object.entries({ ...GTFS_FILES, ...changes }).filter(([, content]) => content !== undefined);
  return zipSync(Object.fromEntries(files.map(([name, content]) => [folder + name, Buffer.from(content)])), {
    mtime: '2024-01-01',
  });
}

/** A run that is late over midnight, one that was cancelled, and one of the next day. */
export const DARWIN_CSV = `rid,tpl,pta,ptd,wta,wtp,wtd,arr_at,pass_at,dep_at,lr_code
202405157000001,FARAWAY,,23:30,,,23:30,,,23:33,
202405157000001,ALD,23:40,23:41,23:39:30,,23:41,23:45,,23:47,
202405157000001,BRM,,,,23:56,,,00:02,,
202405157000001,CRS,00:12,00:13,00:12,,00:13,,,,
202405157000001,DNM,00:30,,00:30,,,00:41,,,
202405157000002,DNM,,09:00,,,09:00,,,,
202405157000002,CRS,09:20,,09:20,,,,,,
202405167000001,ALD,,10:00,,,10:00,,,10:00,
202405167000001,BRM,10:20,,10:20,,,10:20,,,
`;
