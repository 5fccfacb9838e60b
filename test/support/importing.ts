import { writeFileSync } from 'node:fs';
import { importFile } from '../../electron/formats/import/import-file.ts';
import { InputError } from '../../shared/faults.ts';
import { scenarioNamed } from './scenarios.ts';
import { temporaryFile } from './temporary.ts';

export function fileWith(content, name = 'input') {
  const file = temporaryFile(name);
  writeFileSync(file, content);
  return file;
}

export function importContent(content, options = {}, scenario = scenarioNamed('representative')) {
  return importFile({ path: fileWith(content), file: 'input', scenario, options });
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
  const { headcode = '1A01', power = 'EMU', load = '' } = details;
  const dates = transaction === 'D' ? from : `${from}${to}${days}`;
  const head = record([0, `BS${transaction}${uid}${dates}`], [32, headcode], [50, power], [53, load], [79, stp]);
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
