import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cabs } from '../../electron/link/cabs.ts';
import { CONNECTED_MODE, readBoardMessage } from '../../electron/link/sfera/board-messages.ts';
import { readGroundMessage } from '../../electron/link/sfera/ground-messages.ts';
import { Rejection } from '../../electron/link/sfera/rejection.ts';
import { Topics } from '../../electron/link/sfera/topics.ts';
import { findProgram } from '../../electron/tooling/system-tools.ts';
import { casePath, requireReference, scenarioNamed } from '../support/scenarios.ts';
import {
  boardMessage,
  DAY,
  EIGHT_S,
  groundOnBench,
  journeyRequest,
  parameter,
  statusReport,
  TOPICS,
  trainKey,
} from '../support/sfera.ts';
import { temporaryFolder } from '../support/temporary.ts';

const AWKWARD = 'Fish & "chips" <b>\n\u0001 Zürich 🚆';
const SAMPLE_LIMIT = readFileSync(casePath('sfera-current-limit.xml'), 'utf8');
const readLimit = (xml) => readGroundMessage(Buffer.from(xml), trainKey('1S09'));

/** The real cabs and ground, with awkward names, through a journey; then the messages that a journey does not need. */
function everyKindOfMessage() {
  const scenario = JSON.parse(
    JSON.stringify(scenarioNamed('representative')).replaceAll('"regional"', JSON.stringify(AWKWARD)),
  );
  Object.assign(scenario.route.stations[1], { name: AWKWARD, locationCode: 'GB00042' });
  scenario.route.speedLimits.push({ fromKm: 40.1, kmh: 80.5 });
  scenario.route.gradients.push({ fromKm: 99, permille: 1e-9 });
  scenario.timetable[3].calls[1] = { at: 'CRS', pass: '08:31' };
  scenario.timetable[3].calls[2] = { at: 'BRM', arrive: '08:45', depart: '25:46', dwellS: 45.5 };
  const bench = groundOnBench({ scenario });
  const taken = [];
  const cabs = new Cabs({
    ...{ scenario, day: DAY, company: '9999', groundCompany: '0070', device: 'cab1', topics: TOPICS },
    publish: (topic, xml) => bench.hear([topic, xml]),
    deliver: (received) => taken.push(received),
  });
  const passOn = () => {
    for (let next; (next = bench.published.shift());) cabs.receive(next.topic, Buffer.from(next.xml));
  };
  const telemetry = {
    kind: 'telemetry',
    train: '2U23',
    atS: EIGHT_S,
    km: 99.5,
    speedKmh: 1e-9,
    measuredKv: 24.1234,
    measuredA: -35.5,
  };
  cabs.send([{ ...telemetry, confirmedVersion: 0 }]);
  passOn();
  bench.ground.send([parameter('2U23', 1, { reason: AWKWARD })]);
  passOn();
  cabs.send([
    { ...telemetry, confirmedVersion: taken.at(-1).version },
    { kind: 'sign-off', train: '2U23', atS: EIGHT_S },
  ]);
  bench.hear(journeyRequest('2U23', 1));
  bench.hear(journeyRequest('6Z99'));
  bench.hear(
    boardMessage('6Z99', { kind: 'handshake-request', modes: [{ ...CONNECTED_MODE, connectivity: 'Standalone' }] }),
  );
  bench.hear(boardMessage('6Z99', { kind: 'request', segments: ['SEG9'], characteristics: ['steam'] }));
  bench.hear(boardMessage('6Z99', { kind: 'request', segments: [], characteristics: [] }));
  return { ...bench, taken };
}

describe('what we send', () => {
  test('a cab shakes hands, asks, reports, takes a limit and signs off', () => {
    const { logged, taken, delivered } = everyKindOfMessage();
    expect(logged.slice(0, 10).map(({ kind }) => kind)).toEqual([
      ...['handshake-request', 'handshake-acknowledgement', 'request', 'reply', 'request', 'reply'],
      ...['status-report', 'journey-update', 'status-report', 'session-termination'],
    ]);
    expect(taken[1]).toEqual(parameter('2U23', taken[0].version + 1, { reason: AWKWARD.replace('\u0001', '\uFFFD') }));
    expect(delivered[1]).toMatchObject({ km: 99.5, measuredKv: 24.123, measuredA: -35.5, confirmedVersion: 1 });
  });

  test('each has a version 4 id of its own, and whole-second UTC times', () => {
    const { logged } = everyKindOfMessage();
    const ids = logged.map(({ xml }) => /message_ID="([\da-f]{8}-[\da-f]{4}-4[\da-f-]{21})"/.exec(xml)[1]);
    expect(new Set(ids).size).toBe(logged.length);
    for (const { xml, dropped } of logged) {
      expect(dropped).toBeNull();
      for (const [, time] of xml.matchAll(/(?:timestamp|(?<!Dwell|reporting)Time)="([^"]*)"/g)) {
        expect(time).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
      }
    }
  });

  test("every kind validates against UIC's schema", (context) => {
    const [schema, xmllint] = [process.env.SFERA_XSD, findProgram('xmllint')];
    if (!schema) context.skip("SFERA_XSD does not name UIC's schema, which cannot be kept here");
    if (!xmllint) context.skip('xmllint is not installed');
    const { logged } = everyKindOfMessage();
    expect(new Set(logged.map(({ kind }) => kind)).size).toBe(8);
    const folder = temporaryFolder();
    const files = logged.map(({ kind, xml }, index) => {
      const file = path.join(folder, `${index}-${kind}.xml`);
      writeFileSync(file, xml);
      return file;
    });
    const { stderr } = spawnSync(xmllint, ['--noout', '--nonet', '--schema', schema, ...files], { encoding: 'utf8' });
    expect(stderr.trim().split('\n')).toEqual(files.map((file) => `${file} validates`));
  });
});

describe('what a cab takes', () => {
  test('the sample limit', () => {
    expect(readLimit(SAMPLE_LIMIT).journey).toMatchObject({
      version: 2,
      limits: [{ startM: 22_000, endM: 31_000, maxCurrentA: 150, endMs: Date.parse('2026-12-21T08:09:00Z') }],
    });
  });

  test.each([
    ['"150"', '"-150"', /negative/],
    ['Type="TractionTotalCurrent"', 'Type="ASR"', /does not match its content/],
    ['<TractionTotalCurrent ', '<RegenerationTotalCurrent ', /does not match its content/],
    [/endTime="[^"]+"/, '', /needs .* an endTime/],
    ['08:09:00', '08:01:00', /ends before it starts/],
    ['"31000"', '"21000"', /cannot run from/],
    ['1S09', '1S10', /names 9999\/1S10/],
    ['Nominal', 'Reverse', /nominal direction/],
  ])('not with %s as %s', (from, to, cause) => {
    expect(() => readLimit(SAMPLE_LIMIT.replace(from, to))).toThrow(cause);
  });

  test("SBB's sample replies", (context) => {
    const read = (name) =>
      readLimit(readFileSync(requireReference(context, 'data/sfera', `SFERA_G2B_ReplyMessage_${name}.xml`)));
    expect(read('handshake').kind).toBe('handshake-acknowledgement');
    expect(read('handshake_rejected').refusal).toBe('Connectivity not supported');
    expect(read('Error')).toMatchObject({ kind: 'reply', journey: undefined });
  });
});

describe('reading', () => {
  const [, xml] = statusReport('1S10', 18_250, { device: 'Zürich', measuredV: 21_400 });
  const read = (payload) => readBoardMessage(Buffer.from(payload), trainKey('1S10'));

  test.each([
    ['a byte-order mark', `\uFEFF${xml}`],
    ['UTF-16', Buffer.from(`\uFEFF${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le')],
    ['Latin-1', Buffer.from(xml.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['indentation and comments', xml.replaceAll('><', '>\r\n  <!-- note --> <')],
    ['a namespace prefix', xml.replace(/<(\/?)(\w)/g, '<$1s:$2').replace('Message>', 'Message xmlns:s="urn:s">')],
    ['character references', xml.replace('ü', '&#xFC;').replace('>1S10', '>&#49;S10')],
    ['an exponent', xml.replace('18250', '1.825E4')],
    ['an instance number', xml.replace('<Sender>', '<Sender CI_InstanceNumber="01">')],
  ])('is the same with %s', (_, payload) => {
    expect(read(payload)).toEqual(read(xml));
  });

  test('a topic may have a prefix, and an event needs no device', () => {
    const topics = new Topics('test/');
    expect(topics.parse('test/90940/4/event/9999/A_B_2026-12-21')).toEqual({
      channel: 'event',
      train: trainKey('A_B'),
      device: '',
    });
    expect(topics.parse('90940/4/B2G/9999/1S10_2026-12-21/cab1')).toBeNull();
    expect(topics.parse('test/90940/4/B2G/9999/1S10_2026-13-45/cab1')).toBeNull();
  });
});

describe('mutated messages', () => {
  const fragment = fc.oneof(
    fc.string({ maxLength: 4, unit: 'binary' }),
    fc.constantFrom(
      '',
      '-',
      '9e99',
      '<',
      '>',
      '"',
      '&',
      '&#0;',
      '&#x110000;',
      '<![CDATA[',
      '<!--',
      '<?',
      '__proto__',
      '<a/>',
    ),
  );
  /** Each edit replaces a few characters, or a whole value, or repeats or removes a tag. */
  const edits = fc.array(
    fc.tuple(fc.constantFrom(/[^]{1,3}/g, /(?<==")[^"]*/g, /<[^>]*>/g), fc.nat(), fc.option(fragment)),
    {
      minLength: 1,
      maxLength: 3,
    },
  );
  const mutate = (xml, list) =>
    list.reduce((text, [pattern, place, replacement]) => {
      const matches = [...text.matchAll(pattern)];
      const { 0: found, index } = matches[place % matches.length];
      return text.slice(0, index) + (replacement ?? found + found) + text.slice(index + found.length);
    }, xml);
  const sent = (direction) =>
    fc.constantFrom(...everyKindOfMessage().logged.filter((message) => message.direction === direction));

  test('never stop the ground, reach another train, or make a limit', () => {
    const scenario = scenarioNamed('representative');
    const property = fc.property(sent('in'), edits, ({ topic, xml, train }, list) => {
      const bench = groundOnBench({ scenario });
      bench.hear([topic, mutate(xml, list)]);
      for (const message of bench.delivered) {
        expect(message.train).toBe(train);
        expect(message.km >= 0 && message.km <= 100 && message.speedKmh >= 0 && message.speedKmh <= 200).toBe(true);
      }
      for (const reply of bench.published) {
        expect(reply.topic).toBe(topic.replace('B2G', 'G2B'));
        expect(bench.lastSent().journey?.limits ?? []).toEqual([]);
      }
    });
    fc.assert(property, { seed: 90_940, numRuns: 1500 });
  });

  test('give a cab a limit that it can follow, or a rejection', () => {
    const property = fc.property(sent('out'), edits, ({ topic, xml }, list) => {
      let limits;
      try {
        limits = readGroundMessage(Buffer.from(mutate(xml, list)), TOPICS.parse(topic).train).journey?.limits ?? [];
      } catch (error) {
        return error instanceof Rejection;
      }
      return limits.every(({ maxCurrentA, startM, endM, endMs }) => maxCurrentA >= 0 && startM < endM && endMs > 0);
    });
    fc.assert(property, { seed: 90_940, numRuns: 1500 });
  });
});
