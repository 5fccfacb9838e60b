import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runningServiceDay } from '../../electron/host/link/live-link.ts';
import { localDate, serviceDayOn } from '../../electron/link/service-day.ts';
import { MessageWriter } from '../../electron/store/messages.ts';
import { connectClient, makeCertificates, startBroker } from '../support/broker.ts';
import { startHost } from '../support/host.ts';
import { scenarioNamed } from '../support/scenarios.ts';
import { statusReport } from '../support/sfera.ts';

const PASSWORD = 'correct-horse-battery';

async function upload(api, content) {
  const bytes = Buffer.from(content);
  const { id: fileId } = await api.files.beginUpload({ name: 'file.pem', sizeBytes: bytes.length });
  await api.files.upload({ fileId, base64: bytes.toString('base64') });
  return fileId;
}

describe('link settings', () => {
  test('a password, even one typed into the address, is kept in one private file and nowhere else', async () => {
    const { url } = await startBroker({ users: { ann: PASSWORD } });
    const { api, db, close } = startHost();
    const setup = await api.link.save({
      settings: { broker: 'external', url: url.replace('//', `//ann:${PASSWORD}@`) },
    });
    expect(setup).toMatchObject({ settings: { url, username: 'ann' }, passwordSet: true });
    expect(JSON.stringify(setup)).not.toContain(PASSWORD);
    await close();

    const again = startHost({ db }).api;
    expect(await again.link.test()).toEqual({ address: url });
    const files = readdirSync(path.dirname(db), { recursive: true }).map((name) => path.join(path.dirname(db), name));
    const holders = files.filter((file) => statSync(file).isFile() && readFileSync(file, 'latin1').includes(PASSWORD));
    expect(holders.map((file) => path.basename(file))).toEqual(['headroom.link-credentials.json']);
    if (process.platform !== 'win32') expect(statSync(holders[0]).mode & 0o777).toBe(0o600);

    const other = await startBroker();
    expect((await again.link.save({ settings: { ...setup.settings, url: other.url } })).passwordSet).toBe(false);
  });

  test('certificates are taken in binary and in UTF-16, and a wrong key saves nothing', async (context) => {
    const { ca, client, stranger, settings: lines } = makeCertificates(context);
    const { url } = await startBroker({ settings: [...lines, 'require_certificate true'] });
    const { api } = startHost();
    const settings = { broker: 'external', url };
    const files = {
      caCertificate: await upload(api, new X509Certificate(ca.pem).raw),
      clientCertificate: await upload(api, Buffer.from(`\uFEFF${client.pem.replaceAll('\n', '\r\n')}`, 'utf16le')),
      clientKey: await upload(api, stranger.key),
    };
    await expect(api.link.save({ settings, files })).rejects.toMatchObject({ faults: [{ path: ['clientKey'] }] });
    expect((await api.link.setup()).settings.broker).toBe('embedded');
    const setup = await api.link.save({ settings, files: { ...files, clientKey: await upload(api, client.key) } });
    expect(setup.files.caCertificate).toMatch(/^authority, valid until 2/);
    expect(await api.link.test()).toEqual({ address: url });
  });
});

describe('live mode', () => {
  const scenario = scenarioNamed('representative');

  test('a train outside the timetable is shown and is a load; a lost broker is an alarm', async () => {
    const broker = await startBroker();
    const { api, host } = startHost();
    await api.link.save({ settings: { broker: 'external', url: broker.url } });
    const seen = {};
    api.days.session((update) => (seen.frame = update?.frame));
    api.link.health((health) => (seen.health = health));
    const { runId } = await api.link.goLive({ scenario });

    const { publish } = await connectClient(broker.url, ['test']);
    const day = { date: localDate(Date.now()), midnightMs: 0 };
    const report = () =>
      statusReport('6Z99', 90_000, {
        day,
        atS: Math.floor(Date.now() / 1000),
        speedKmh: 0,
        measuredV: 23_000,
        measuredA: 150,
      });
    const reportAndLook = () => (publish(report()), seen.frame?.trains);
    await expect
      .poll(reportAndLook, { interval: 300 })
      .toMatchObject([{ id: '6Z99', km: 90, measuredKv: 23, latenessS: null }]);
    expect(seen.frame.mode).toBe('live');
    expect(seen.frame.trains[0].voltageKv).toBeLessThan(26);
    publish([report()[0], '<cut']);
    await expect
      .poll(() => seen.health)
      .toMatchObject({ runId, dropped: { malformed: 1 }, trains: [{ timetabled: false }] });

    await broker.kill();
    await expect.poll(() => host.notices.value).toMatchObject([{ id: 'broker', severity: 'alarm' }]);
    await broker.restart();
    await expect.poll(() => host.notices.value).toEqual([]);

    await api.days.command({ kind: 'stop', reason: 'End of shift' });
    await expect.poll(() => seen.health).toBeNull();
    expect((await api.link.messages({ runId, selection: 'dropped' })).messages).toMatchObject([
      { xml: '<cut', train: '6Z99' },
    ]);
  });

  test('a broker that refuses leaves no run behind', async () => {
    const { url } = await startBroker({ users: { ann: PASSWORD } });
    const { api } = startHost();
    await api.link.save({ settings: { broker: 'external', url, username: 'ann' }, password: 'wrong' });
    await expect(api.link.goLive({ scenario })).rejects.toThrow(/did not accept the user name and password/);
    expect(await api.runs.list({})).toEqual([]);
  });

  test("after midnight it is yesterday's timetable, for as long as that runs", () => {
    const night = structuredClone(scenario);
    night.timetable[5].calls[0].depart = '24:40';
    const at = (hours) => serviceDayOn('2026-12-22').midnightMs + hours * 3_600_000;
    const dates = [
      runningServiceDay(night, at(1)),
      runningServiceDay(night, at(5)),
      runningServiceDay(scenario, at(1)),
    ];
    expect(dates.map(({ date }) => date)).toEqual(['2026-12-21', '2026-12-22', '2026-12-22']);
  });
});

test('paging through the message log finds each match once, newest first', async () => {
  const { api, host } = startHost();
  const runId = host.store.runs.begin('day', scenarioNamed('representative'));
  const writer = new MessageWriter(host.store, runId);
  const rare = (sequence) => sequence % 12_000 < 4;
  for (let sequence = 1; sequence <= 25_000; sequence++) {
    const train = rare(sequence) ? '1S10' : '2D21';
    writer.add({ timeS: sequence, direction: 'in', kind: 'status-report', topic: '', train, dropped: null, xml: '' });
  }
  writer.flush();
  const found = [];
  for (let page = { older: undefined }; page.older !== null;) {
    page = await api.link.messages({ runId, train: '1s', before: page.older, limit: 3 });
    found.push(...page.messages.map(({ sequence }) => sequence));
  }
  expect(found).toEqual([24_003, 24_002, 24_001, 24_000, 12_003, 12_002, 12_001, 12_000, 3, 2, 1]);
  expect(await api.link.messages({ runId, selection: 'no-reports' })).toEqual({
    messages: [],
    older: null,
    total: 25_000,
  });
});
