import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Railway } from '../../electron/engine/simulation/railway.ts';
import { createDesk } from '../../electron/host/days/desk.ts';
import { withLatestReports } from '../../electron/host/days/latest-reports.ts';
import { readFrame } from '../../electron/store/days/reader.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';
import { lowestKv } from '../../shared/operation/frame-patches.ts';
import { at, briefDay, operate } from '../support/days.ts';
import { connectTo, startHost } from '../support/host.ts';

const reason = 'A test';
const IN_FORCE_S = at('08:04:30');

afterEach(() => vi.restoreAllMocks());

/** A window on the control room. `shown` is the last frame that it got for each second. */
function watch(api) {
  const window = { updates: [], shown: new Map(), frame: null, status: null };
  api.days.session((update) => {
    if (!update) return;
    window.updates.push(update);
    Object.assign(window, { frame: update.frame, status: update.status });
    if (update.frame) window.shown.set(update.frame.timeS, update.frame);
  });
  window.reaches = (phase) => expect.poll(() => window.status?.phase, { timeout: 90_000 }).toBe(phase);
  return window;
}

async function openDay(request) {
  const started = startHost();
  const window = watch(started.api);
  const { runId } = await started.api.days.start({ scenario: briefDay(), speed: 120, paused: true, ...request });
  await window.reaches('paused');
  return { ...started, window, runId };
}

/** Ends the thread that was last spoken to, as a crash would. */
function spyOnWorkers() {
  const posts = vi.spyOn(Worker.prototype, 'postMessage');
  return () => posts.mock.contexts.at(-1).terminate();
}

describe('a simulated day', () => {
  it('opens shortly before the dip, logs what is shown and done, and replays it exactly', async () => {
    const { api, host, window, runId } = await openDay({ openAt: 'dip' });
    expect(window.frame.timeS).toBe(at('08:04:23') - 180);
    expect(host.dayIsLive.value).toBe(true);
    await expect(api.days.start({ scenario: briefDay() })).rejects.toThrow('already running');

    expect(window.frame).toMatchObject({ alarms: [], status: { kind: 'handled' } });
    const preview = await api.days.preview({ kind: 'withdraw', advisory: window.frame.advisories[0].id });
    expect(preview.after.lowest.kv).toBeLessThan(preview.before.lowest.kv);
    const disturbance = { kind: 'link-lost', train: '2U25', durationS: 1 };
    await api.days.command({ kind: 'disturb', disturbance, reason });
    await expect(api.days.command({ kind: 'feeding', feeding: 'none', reason })).rejects.toThrow('no feeding "none"');
    await api.days.command({ kind: 'play' });
    await window.reaches('finished');

    for (const [timeS, frame] of window.shown) expect(await api.days.frame({ runId, timeS })).toEqual(frame);
    const day = await api.days.show({ runId });
    const shownEvents = window.updates.flatMap(({ events }) => events);
    expect(day.events).toEqual(shownEvents.sort((a, b) => a.atS - b.atS));
    expect(day.events.filter(({ kind }) => kind === 'action').map(({ command }) => command.kind)).toEqual([
      'disturb',
      'play',
    ]);
    expect(day.summary).toMatchObject({
      infeasibleS: 0,
      trainsAdvised: new Set(day.advisories.map(({ train }) => train)).size,
      supply: { voltageBands: { belowMinimum: { totalS: 0 } } },
    });
    expect((await api.days.trend({ runId })).minKv).toEqual(window.updates.flatMap(({ minKv }) => minKv));
    expect(await api.runs.list({})).toMatchObject([{ id: runId, state: 'finished', outcome: 'restored' }]);
    expect(host.dayIsLive.value).toBe(false);
    await expect(api.days.command({ kind: 'play' })).rejects.toThrow('no day is running');
  });

  it('is picked up by a window that opens later, and is not cancelled when it is ended on purpose', async () => {
    const { api, host, window, runId } = await openDay({ openAt: at('08:01'), options: { policy: 'uncontrolled' } });
    const reloaded = watch(connectTo(host).api);
    await reloaded.reaches('paused');
    expect(reloaded.frame).toEqual(window.frame);

    const { alarms, status } = window.frame;
    await api.days.command({ kind: 'acknowledge', alarms: [alarms[0].id] });
    expect(window.frame.alarms[0].acknowledgedAtS).toBe(window.frame.timeS);
    const { before, replanned } = await api.days.preview(status.action.command);
    expect([before.infeasibleS > 0, replanned.infeasibleS]).toEqual([true, 0]);

    await api.days.command({ kind: 'stop', reason });
    expect(window.frame.policy).toBe('uncontrolled');
    expect(await api.runs.list({})).toMatchObject([
      { state: 'finished', dayKind: 'simulation', headline: expect.stringContaining('Ended early, at 08:01:00') },
    ]);
    expect(await api.days.show({ runId })).toMatchObject({ span: { toS: at('08:01') }, summary: { delayS: null } });
    expect((await api.days.frame({ runId, timeS: 1e9 })).timeS).toBe(at('08:01'));

    const whatIf = await api.days.whatIf({ runId, change: { policy: 'targeted' } });
    expect((await api.days.show(whatIf)).span).toEqual((await api.days.show({ runId })).span);
    expect((await api.runs.show(whatIf)).run.dayKind).toBe('what-if');
  });

  it('refuses a day that cannot run, and stores nothing', async () => {
    const { api } = startHost();
    const script = [{ atS: 0, disturbance: { kind: 'ignore-advice', train: '1S11' } }];
    await expect(api.days.start({ scenario: briefDay(), options: { script } })).rejects.toThrow(/script\[0\].*1S10/);
    await expect(api.days.start({ scenario: briefDay(), options: { feeding: 'x' } })).rejects.toThrow('no feeding');
    expect(await api.runs.list({})).toEqual([]);
  });

  it('is run again as a what-if, with the same lateness and disturbances', async () => {
    const options = { policy: 'uncontrolled', feeding: 'normal', lateS: 20, seed: 3 };
    const { api, host, window, runId } = await openDay({ openAt: at('08:01'), options });
    await api.days.command({ kind: 'disturb', disturbance: { kind: 'feeder-trip', feeder: 'FS-DNM' }, reason });
    await api.days.command({ kind: 'disturb', disturbance: { kind: 'long-dwell', train: '1S10', extraS: 10 }, reason });
    await api.days.command({ kind: 'play' });
    await window.reaches('finished');
    const original = await api.days.show({ runId });
    expect(original.summary.infeasibleS).toBeGreaterThan(0);

    const same = await api.days.whatIf({ runId, change: {} });
    expect((await api.days.show(same)).summary).toEqual(original.summary);
    expect(await api.days.paths(same)).toEqual(await api.days.paths({ runId }));
    const other = await api.days.whatIf({ runId, change: { policy: 'targeted' } });
    expect(await api.days.show(other)).toMatchObject({ whatIfOf: runId, summary: { infeasibleS: 0 } });
    const starts = async (day) => (await api.days.paths(day)).map(({ train, timeS }) => [train, timeS[0]]);
    expect(await starts(other)).toEqual(await starts({ runId }));
    expect(readFrame(host.store, other.runId, at('08:01:01')).feeding.id).toBe('outage');
  });

  it('goes on where it was when its worker crashes, with the same advice', async () => {
    const crash = spyOnWorkers();
    const { api, window, runId } = await openDay({ openAt: IN_FORCE_S });
    const disturbance = { kind: 'link-lost', train: '2U24', durationS: 30 };
    await api.days.command({ kind: 'disturb', disturbance, reason });
    const before = window.frame;
    await crash();
    await expect.poll(() => window.updates.some(({ status }) => status.phase === 'restarting')).toBe(true);
    await window.reaches('paused');
    expect(window.frame).toEqual(before);
    await api.days.command({ kind: 'play' });
    await window.reaches('finished');

    const unbroken = await operate(briefDay(), { script: [{ atS: IN_FORCE_S + 1, disturbance }] });
    const day = await api.days.show({ runId });
    expect(day.summary).toEqual(unbroken.summary);
    expect(day.advisories).toEqual(unbroken.advisories);
    expect((await api.days.trend({ runId })).minKv).toEqual(unbroken.frames.map(lowestKv));
    expect(window.frame.alarms.map(({ kind }) => kind)).toContain('worker-restarted');
  });

  it('fails, keeping its log, when its worker keeps crashing', async () => {
    const crash = spyOnWorkers();
    const { api, window, runId } = await openDay({ options: { policy: 'uncontrolled' } });
    const restarts = () =>
      window.updates.filter(({ status }) => ['restarting', 'failed'].includes(status.phase)).length;
    for (let count = 1; window.status.phase !== 'failed'; count++) {
      await crash();
      await expect.poll(restarts).toBe(count);
      await expect.poll(() => window.status.phase).not.toBe('restarting');
    }
    expect(await api.runs.list({})).toMatchObject([{ state: 'failed', headline: expect.stringContaining('worker') }]);
    expect(await api.days.frame({ runId, timeS: 0 })).toEqual(window.frame);
  });

  it('raises an alarm while the log cannot be written, goes on advising, and writes it all afterwards', async () => {
    const { api, host, window, runId } = await openDay({ openAt: at('08:02:30') });
    host.store.db.pragma('query_only = ON');
    await api.days.command({ kind: 'play' });
    await expect.poll(() => window.frame.totals.trainsAdvised).toBeGreaterThan(0);
    await expect.poll(() => window.frame.alarms.some(({ kind }) => kind === 'log-failed')).toBe(true);
    await api.days.command({ kind: 'pause' });
    expect((await api.days.show({ runId })).span.toS).toBe(at('08:02:30'));

    host.store.db.pragma('query_only = OFF');
    await api.days.command({ kind: 'stop', reason });
    for (const [timeS, frame] of window.shown) expect(readFrame(host.store, runId, timeS)).toEqual(frame);
  });
});

describe('a live day', () => {
  it('shows a report that missed its second without waiting for the next, and logs the second as it was', async () => {
    const { api, host } = startHost();
    const window = watch(api);
    const report = { kind: 'telemetry', train: 'X', track: 'down', speedKmh: 72, confirmedVersion: 0 };
    const timeS = at('07:00');
    const inbox = [{ ...report, atS: timeS - 1, km: 10 }];
    const feed = { limitUnit: 'amperes', timeS: () => timeS, take: () => inbox.splice(0), peek: () => inbox };
    const openFeed = async () => ({ ...feed, send: () => {}, close: async () => {} });
    await host.part(createDesk).startLive({ scenario: briefDay(), options: dayOptionsSchema.parse({}), openFeed });
    await expect.poll(() => window.frame?.trains).toMatchObject([{ id: 'X', reportAgeS: 1, measuredKv: null }]);
    const worked = window.frame;

    inbox.push({ ...report, atS: timeS, km: 10.025, measuredKv: 26.5 });
    await expect.poll(() => window.frame.trains).toMatchObject([{ km: 10.025, reportAgeS: 0, measuredKv: 26.5 }]);
    expect(inbox).toHaveLength(1);
    const wild = [{ ...inbox[0], measuredKv: 0 }];
    expect(withLatestReports(worked, wild).trains).toMatchObject([{ km: 10.025, measuredKv: null }]);
    const [{ id: runId }] = await api.runs.list({});
    expect(await api.days.frame({ runId, timeS: worked.timeS })).toEqual(worked);
  });

  it('holds its advice through a crash of its worker', async () => {
    const crash = spyOnWorkers();
    const { api, host } = startHost();
    const window = watch(api);
    const railway = new Railway(briefDay(), { seed: 1, lateS: 0 });
    const sent = [];
    const inbox = [];
    let closed = false;
    const runTo = async (timeS) => {
      while (railway.nextS <= timeS) inbox.push(...railway.step());
      await expect.poll(() => window.frame?.timeS, { interval: 5 }).toBe(timeS);
    };
    const feed = {
      limitUnit: 'amperes',
      timeS: () => railway.timeS,
      take: () => inbox.splice(0),
      peek: () => inbox,
      send: (parameters) => parameters.forEach((parameter) => sent.push(parameter) && railway.deliver(parameter)),
      close: async () => (closed = true),
    };
    await host
      .part(createDesk)
      .startLive({ scenario: briefDay(), options: dayOptionsSchema.parse({}), openFeed: async () => feed });
    for (let timeS = at('08:00'); timeS <= IN_FORCE_S; timeS += 10) await runTo(timeS);
    const inForce = window.frame.advisories.filter(({ state }) => state === 'in-force');
    expect(inForce.map(({ train }) => train)).toContain('1S10');
    await expect(api.days.command({ kind: 'pause' })).rejects.toThrow('wall clock');

    const before = [...sent];
    await crash();
    await runTo(IN_FORCE_S + 2);
    expect(window.frame.advisories).toEqual(expect.arrayContaining(inForce));
    expect(window.frame.alarms.map(({ kind }) => kind)).toContain('worker-restarted');
    for (const parameter of sent) expect(before).toContainEqual(parameter);

    await api.days.command({ kind: 'stop', reason });
    expect(closed).toBe(true);
    const [run] = await api.runs.list({});
    expect(run.state).toBe('finished');
    await expect(api.days.whatIf({ runId: run.id, change: {} })).rejects.toThrow('real trains');
  });
});
