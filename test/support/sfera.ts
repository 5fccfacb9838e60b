import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { Ground } from '../../electron/link/ground.ts';
import { instantAt } from '../../electron/link/service-day.ts';
import { writeBoardMessage } from '../../electron/link/sfera/board-messages.ts';
import { readGroundMessage } from '../../electron/link/sfera/ground-messages.ts';
import { Topics } from '../../electron/link/sfera/topics.ts';
import { scenarioNamed } from './scenarios.ts';
import { temporaryFile } from './temporary.ts';

export const DAY = { date: '2026-12-21', midnightMs: Date.UTC(2026, 11, 21) };
export const EIGHT_S = 8 * 3600;
export const TOPICS = new Topics('');

export const trainKey = (number, date = DAY.date) => ({ company: '9999', number, date });

/** A topic and its XML, as a cab would publish them. */
export function boardMessage(number, body, { atS = EIGHT_S, device = 'cab1', day = DAY } = {}) {
  const train = trainKey(number, day.date);
  const header = {
    messageId: randomUUID(),
    timestampMs: instantAt(day, atS),
    sender: '9999',
    recipient: '0070',
    sourceDevice: device,
  };
  return [TOPICS.topic('B2G', { train, device }), writeBoardMessage(header, train, body)];
}

export function statusReport(number, locationM, { segment = 'SEG1', speedKmh = 100, atS, device, day, ...rest } = {}) {
  const body = { kind: 'status-report', position: { segment, zone: '0070', locationM, speedKmh }, ...rest };
  return boardMessage(number, body, { atS, device, day });
}

export const journeyRequest = (number, versionInUse, options) =>
  boardMessage(number, { kind: 'request', journey: { versionInUse }, segments: [], characteristics: [] }, options);

export function parameter(train, version, window = {}) {
  const windows = [{ fromKm: 22, toKm: 31, currentA: 150, reason: 'Low line voltage', ...window }];
  return { train, version, issuedAtS: EIGHT_S, validUntilS: EIGHT_S + 540, windows };
}

/** A ground system with no broker, and all that it does kept in lists. Set `clock.nowS` to move its time. */
export function groundOnBench(options = {}) {
  const bench = { clock: { nowS: EIGHT_S }, delivered: [], published: [], logged: [] };
  const ground = new Ground({
    scenario: options.scenario ?? scenarioNamed('representative'),
    day: DAY,
    company: '0070',
    topics: TOPICS,
    nowS: () => bench.clock.nowS,
    publish: (topic, xml) => bench.published.push({ topic, xml }),
    deliver: (message) => bench.delivered.push(message),
    log: (message) => bench.logged.push(message),
    ...options,
  });
  return {
    ...bench,
    ground,
    /** Returns why the message was dropped, or null. */
    hear([topic, xml]) {
      const before = bench.logged.length;
      ground.receive(topic, Buffer.from(xml));
      return bench.logged[before].dropped?.reason ?? null;
    },
    lastSent() {
      const { topic, xml } = bench.published.at(-1);
      return { topic, xml, ...readGroundMessage(Buffer.from(xml), TOPICS.parse(topic).train) };
    },
  };
}

/** Ten minutes at the weak end of the representative corridor, with a dip when the express pulls away. */
export function shortDay() {
  const scenario = scenarioNamed('representative');
  scenario.route.stations.splice(3, 0, { id: 'EST', km: 73 }, { id: 'FAR', km: 90 });
  const service = (id, stock, track, from, depart, to) => ({
    id,
    stock,
    track,
    calls: [{ at: from, depart }, { at: to }],
  });
  scenario.timetable = [
    service('2U23', 'regional', 'up', 'DNM', '08:00:00', 'FAR'),
    service('2U24', 'regional', 'up', 'FAR', '08:01:00', 'EST'),
    service('2U25', 'regional', 'up', 'DNM', '08:02:00', 'FAR'),
    service('1S10', 'high-speed', 'down', 'CRS', '08:01:30', 'EST'),
  ];
  return scenario;
}

export function shortDayFile() {
  const file = temporaryFile('short-day.json');
  writeFileSync(file, JSON.stringify(shortDay()));
  return file;
}
