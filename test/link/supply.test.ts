import { describe, expect, test } from 'vitest';
import { ControlRoom } from '../../electron/engine/centre/control-room.ts';
import { readFrame } from '../../electron/store/days/reader.ts';
import { allMessages } from '../../electron/store/messages.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { formatQuantity } from '../../shared/wording/quantities.ts';
import { BROKER_NAME, connectClient, PATIENTLY, startBroker } from '../support/broker.ts';
import { runCli, startCli } from '../support/cli.ts';
import { at, briefDay, operate } from '../support/days.ts';
import { EIGHT_S, groundOnBench, shortDayFile, TOPICS } from '../support/sfera.ts';
import { temporaryStore } from '../support/temporary.ts';

const signal = (equipment, body) => [
  TOPICS.supplyTopic(equipment),
  typeof body === 'string' ? body : JSON.stringify(body),
];

function listening() {
  const signals = [];
  return { ...groundOnBench({ deliverSignal: (heard) => signals.push(heard) }), signals };
}

describe('a signal from the supply', () => {
  test('is taken with its readings, unless the broker had kept it', () => {
    const { ground, hear, signals } = listening();
    const [topic, text] = signal('FS-ALD', { state: 'in-service', voltageKv: 26.1, currentA: 210, sentAt: 'now' });
    expect(hear([topic, text])).toBeNull();
    ground.receive(topic, Buffer.from(text), true);
    ground.receive(topic, Buffer.alloc(0));
    const state = { kind: 'supply', equipment: 'FS-ALD', state: 'in-service' };
    expect(signals).toEqual([{ ...state, voltageKv: 26.1, currentA: 210 }, state]);
    expect(ground.counts.received).toBe(2);
  });

  test.each([
    ['FS-ALD', 'tripped', 'malformed'],
    ['FS-ALD', 'null', 'malformed'],
    ['FS-ALD', { state: 'off' }, 'malformed'],
    ['FS-ALD', { state: 'in-service', currentA: '12' }, 'malformed'],
    ['FS-ALD', { state: 'in-service', note: 'x'.repeat(5000) }, 'oversized'],
    ['FS-ALD', { state: 'in-service', voltageKv: 26_000 }, 'impossible'],
    ['FS-ALD', { state: 'bridged' }, 'impossible'],
    ['NS-MID', { state: 'out-of-service' }, 'impossible'],
    ['FS-XYZ', { state: 'out-of-service' }, 'impossible'],
  ])('is dropped and counted: %s, case %#', (equipment, body, reason) => {
    const { ground, hear, signals } = listening();
    expect(hear(signal(equipment, body))).toBe(reason);
    expect([signals, ground.counts.dropped[reason]]).toEqual([[], 1]);
  });
});

describe('the control room', () => {
  function liveRoom() {
    const options = dayOptionsSchema.parse({ feeding: 'normal' });
    const room = new ControlRoom(briefDay(), options, { limitUnit: 'amperes', timeS: EIGHT_S });
    let timeS = EIGHT_S;
    const train = { kind: 'telemetry', train: '1S10', km: 62.5, speedKmh: 30, confirmedVersion: 0 };
    const hear = (states) => {
      const signals = Object.entries(states).map(([equipment, state]) => ({ kind: 'supply', equipment, state }));
      return room.step(++timeS, [...signals, { ...train, atS: timeS }]).frame;
    };
    return { room, hear };
  }

  test('follows switching step by step, through a dead section and a dead line', () => {
    const { hear } = liveRoom();
    expect(hear({ 'FS-DNM': 'out-of-service' }).feeding.id).toBe('FS-DNM out');
    expect(hear({ 'NS-MID': 'bridged' }).feeding.id).toBe('outage');
    expect(hear({ 'FS-ALD': 'out-of-service' }).feeders.filter(({ inService }) => inService)).toEqual([]);
    expect(hear({ 'FS-ALD': 'in-service', 'FS-DNM': 'in-service', 'NS-MID': 'open' }).feeding.id).toBe('normal');
  });

  test("does not let a repeated state undo the operator's change of feeding", () => {
    const { room, hear } = liveRoom();
    hear({ 'FS-DNM': 'in-service' });
    room.command({ kind: 'feeding', feeding: 'outage', reason: 'The indication is wrong' });
    expect(hear({ 'FS-DNM': 'in-service' }).feeding.id).toBe('outage');
  });

  test('logs how high an overload went, and not only where it began', async () => {
    const scenario = briefDay();
    scenario.supply.feeders[0].ratingMva = 4;
    const { frames, events } = await operate(scenario, { policy: 'uncontrolled' }, { untilS: at('08:06') });
    const peakMva = Math.max(...frames.map(({ feeders }) => feeders[0].rms1MinMva));
    expect(peakMva).toBeGreaterThan(12);
    expect(events.filter(({ change }) => change === 'peaked').map(({ text }) => text)).toEqual([
      expect.stringContaining(`FS-ALD: ${formatQuantity(peakMva, 'MVA', 1)} over a minute`),
    ]);
  });
});

describe(`over ${BROKER_NAME}`, () => {
  const DATE = ['--date', '2026-12-21'];

  test("a centre starts from a retained signal, and follows the fleet's trip", { timeout: 300_000 }, async () => {
    const [scenario, { url }] = [shortDayFile(), await startBroker()];
    const { connection, heard } = await connectClient(url, [TOPICS.supplyTopic('TSC-12')]);
    connection.publish(...signal('TSC-12', { state: 'out-of-service' }), true);
    await expect.poll(() => heard, PATIENTLY).toHaveLength(1);
    const common = [scenario, '--link', url, '--feeding', 'normal', ...DATE, '--json'];
    const centre = startCli(['centre', ...common, '--policy', 'uncontrolled', '--clock', 'reports']);
    await centre.printed(/Listening on/);
    await runCli(['fleet', ...common, '--speed', 'max', '--trip', 'FS-DNM@08:03']);

    const { stdout, stderr } = await centre.finished;
    const { runId, feeding, dropped } = JSON.parse(stdout);
    expect([feeding, Object.values(dropped).filter(Boolean)]).toEqual(['outage', []]);
    expect(stderr).toContain('08:03:00 Feeder tripped: FS-DNM');
    expect(stderr.match(/Feeder tripped:/g)).toHaveLength(1);
    const store = temporaryStore(centre.db);
    const [first] = allMessages(store, runId);
    expect(first).toMatchObject({ kind: 'supply-signal', xml: '{"state":"out-of-service"}' });
    expect(readFrame(store, runId, at('08:04')).feeders[0].measured).toBe(true);
  });

  test('the fleet refuses a trip that cannot happen', async () => {
    const { url } = await startBroker();
    const { code, stderr } = await runCli(['fleet', 'representative', '--link', url, '--trip', 'FS-DNM@08:03']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('FS-DNM is already out of service')]);
  });
});
