import { randomUUID } from 'node:crypto';
import { Ground } from '../../electron/link/ground.ts';
import { instantAt } from '../../electron/link/service-day.ts';
import { writeBoardMessage } from '../../electron/link/sfera/board-messages.ts';
import { readGroundMessage } from '../../electron/link/sfera/ground-messages.ts';
import { Topics } from '../../electron/link/sfera/topics.ts';
import { scenarioNamed } from './scenarios.ts';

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
