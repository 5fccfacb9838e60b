import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Aedes } from 'aedes';
import { describe, expect, test } from 'vitest';
import { createWebSocketStream, WebSocketServer } from 'ws';
import { parseBrokerAddress } from '../../electron/link/broker-address.ts';
import { CentreLink } from '../../electron/link/centre-link.ts';
import { InputError } from '../../shared/faults.ts';
import { BROKER_NAME, connectClient, makeCertificates, PATIENTLY, startBroker } from '../support/broker.ts';
import { ROOT, scenarioNamed } from '../support/scenarios.ts';
import { DAY, EIGHT_S, statusReport } from '../support/sfera.ts';
import { afterTest, temporaryFile } from '../support/temporary.ts';

async function failureOf(url, access) {
  const error = await connectClient(url, ['test/#'], access).catch((failure) => failure);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe('a broker address', () => {
  test.each([
    ['mqtts://ann:p%40ss@Broker.example', 'mqtts://Broker.example:8883', 'p@ss'],
    [' tcp://[::1]:1884/ ', 'mqtt://[::1]:1884', undefined],
    ['mqtt://ann:50%^off@host', 'mqtt://host:1883', '50%^off'],
    ['mqtt://ann:a^b%5Ec@host', 'mqtt://host:1883', 'a^b^c'],
    ['ws://ann:%zz:{ü} \\@=@host', 'ws://host:80/', '%zz:{ü} \\@='],
    ['mqtt://ann@example.org:%2F%25@host', 'mqtt://host:1883', '/%'],
    ['wss://ann:100%@broker.example/mqtt?token=secret', 'wss://broker.example:443/mqtt', '100%'],
  ])('%s is shown without its secrets', (text, shown, password) => {
    expect(parseBrokerAddress(text, '--link')).toMatchObject({ shown, password });
  });

  test.each([
    'http://ann:secret@host',
    'ann:secret@host',
    'mqtt://ann:12/secret@host',
    'mqtt://ann:secret@host:port',
    '',
  ])('"%s" is refused, and not repeated', (text) => {
    expect(() => parseBrokerAddress(text, '--link')).toThrow(/^--link: (?!.*secret)/);
  });
});

describe(`a connection to ${BROKER_NAME}`, () => {
  test('carries a burst whole and in order, and mends itself after the broker is killed', async () => {
    const broker = await startBroker();
    const { connection, heard, publish } = await connectClient(broker.url, ['test/#']);
    const burst = Array.from({ length: 300 }, (_, index) => String(index));
    for (const text of burst) publish(['test/a', text]);
    await expect.poll(() => heard.map(({ xml }) => xml), PATIENTLY).toEqual(burst);

    for (const text of burst) publish(['test/a', text]);
    await broker.kill();
    await expect.poll(() => connection.state, PATIENTLY).toMatchObject({ connected: false, outages: 1 });
    await broker.restart();
    await expect.poll(() => connection.state, PATIENTLY).toMatchObject({ connected: true, problem: null });
    publish(['test/a', 'back']);
    await expect.poll(() => heard.at(-1).xml, PATIENTLY).toBe('back');
  });

  test('says when the password is wrong or missing', async () => {
    const { url } = await startBroker({ users: { centre: 'right' } });
    expect(await failureOf(url, { username: 'centre', password: 'wrong' })).toMatch(
      /did not accept the user name and password/,
    );
    await connectClient(url, ['test/#'], { username: 'centre', password: 'right' });
    expect(await failureOf(url, { username: 'nobody', password: 'right' })).toContain(url);
  });

  test('says when the broker has stopped, or does not speak TLS', async () => {
    const broker = await startBroker();
    expect(await failureOf(broker.url.replace('mqtt', 'mqtts'))).toMatch(/check that this port uses TLS/);
    await broker.kill();
    expect(await failureOf(broker.url)).toMatch(/refused; is the broker running/);
  });

  test('trusts a private CA, and no other', async (context) => {
    const { ca, stranger, settings } = makeCertificates(context);
    const { url } = await startBroker({ settings });
    expect(await failureOf(url)).toMatch(/certificate is not trusted; if a private CA/);
    expect(await failureOf(url, { caCertificate: stranger.pem })).toMatch(/not signed by the CA that was given/);
    expect(await failureOf(url, { caCertificate: 'hello' })).toMatch(/not a certificate in PEM form/);
    expect(await failureOf(url.replace('mqtts', 'mqtt'))).toMatch(/begin the address with mqtts/);
    const { connection } = await connectClient(url, ['test/#'], { caCertificate: ca.pem });
    expect(connection.state).toMatchObject({ connected: true, encrypted: true });
  });

  test('shows a client certificate', async (context) => {
    const { ca, client, stranger, settings } = makeCertificates(context);
    const { url } = await startBroker({ settings: [...settings, 'require_certificate true'] });
    const showing = ({ pem }, { key }) => ({ caCertificate: ca.pem, clientCertificate: pem, clientKey: key });
    expect(await failureOf(url, { caCertificate: ca.pem })).toMatch(/client certificate/);
    expect(await failureOf(url, showing(stranger, stranger))).toMatch(/client certificate/);
    expect(await failureOf(url, showing(client, stranger))).toMatch(/does not belong to the client certificate/);
    expect((await connectClient(url, ['test/#'], showing(client, client))).connection.connected).toBe(true);
  });

  test('under the permissions in the manual, a train cannot publish to another, or signal for the supply', async (context) => {
    if (BROKER_NAME !== 'Mosquitto') context.skip('the permissions are written for Mosquitto');
    const file = temporaryFile('acl');
    const manual = readFileSync(path.join(ROOT, 'docs/sfera.md'), 'utf8');
    writeFileSync(file, /```text\n(user centre\n[^`]+)```/.exec(manual)[1]);
    const { url } = await startBroker({
      users: { centre: 'c', cab1: '1', cab2: '2', supply: 's' },
      settings: [`acl_file ${file}`],
    });
    const centre = await connectClient(url, ['90940/4/B2G/#', 'headroom/1/supply/#'], {
      username: 'centre',
      password: 'c',
    });
    const cab1 = await connectClient(url, ['90940/4/event/#'], { username: 'cab1', password: '1' });
    const cab2 = await connectClient(url, ['90940/4/event/#'], { username: 'cab2', password: '2' });
    const [up, down] = ['B2G', 'event'].map((channel) => `90940/4/${channel}/9999/1S10_2026-12-21`);
    cab2.publish([`${down}/cab1`, 'forged advice']);
    cab2.publish([`${up}/cab1`, 'forged report']);
    cab2.publish(['headroom/1/supply/FS-DNM', 'forged signal']);
    cab2.publish([`${up}/cab2`, 'report']);
    await expect.poll(() => centre.heard.map(({ xml }) => xml), PATIENTLY).toEqual(['report']);
    const supply = await connectClient(url, ['test'], { username: 'supply', password: 's' });
    supply.publish(['headroom/1/supply/FS-DNM', 'signal']);
    await expect.poll(() => centre.heard.map(({ xml }) => xml), PATIENTLY).toEqual(['report', 'signal']);
    centre.publish([`${down}/cab1`, 'advice']);
    await expect.poll(() => cab1.heard.map(({ xml }) => xml), PATIENTLY).toEqual(['advice']);
  });
});

test('a connection works over a WebSocket', async () => {
  const aedes = await Aedes.createBroker();
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, path: '/mqtt' });
  server.on('connection', (socket) => aedes.handle(createWebSocketStream(socket)));
  afterTest(() => aedes.close(() => server.close()));
  await once(server, 'listening');
  const { heard, publish } = await connectClient(`ws://127.0.0.1:${server.address().port}/mqtt`, ['test']);
  publish(['test', 'hello']);
  await expect.poll(() => heard, PATIENTLY).toEqual([{ topic: 'test', xml: 'hello' }]);
});

describe('the embedded broker', () => {
  async function openCentre(embeddedPort = 0) {
    const link = await CentreLink.open({ broker: { embeddedPort }, topicPrefix: '', company: '0070' });
    afterTest(() => link.close());
    const scenario = scenarioNamed('representative');
    const ground = link.startGround({ scenario, day: DAY, nowS: () => EIGHT_S, deliver() {}, log() {} });
    return { link, ground, url: link.state.address };
  }

  test('lets nobody but the centre publish to trains', async () => {
    const { link, ground, url } = await openCentre();
    const topic = '90940/4/event/9999/1S10_2026-12-21/cab1';
    const [cab, other] = [await connectClient(url, [topic]), await connectClient(url, ['test'])];
    other.publish([topic, 'from a train']);
    await expect.poll(() => ground.counts.dropped['not-allowed'], PATIENTLY).toBe(1);
    link.connection.publish(topic, 'from the centre');
    await expect.poll(() => cab.heard, PATIENTLY).toEqual([{ topic, xml: 'from the centre' }]);
  });

  test('passes an oversized message on to be counted, and cuts off a client that sends an enormous one', async () => {
    const { ground, url } = await openCentre();
    const { connection, publish } = await connectClient(url, ['test']);
    const [topic] = statusReport('1S10', 0);
    publish([topic, 'x'.repeat(2 ** 20)]);
    publish(statusReport('1S10', 0));
    await expect.poll(() => ground.trains().length, PATIENTLY).toBe(1);
    publish([topic, 'x'.repeat(17 * 2 ** 20)]);
    await expect.poll(() => connection.state.outages, PATIENTLY).toBe(1);
    expect(ground.counts).toMatchObject({ received: 2, dropped: { oversized: 1 } });
  });

  test('says when its port is taken', async () => {
    const { port } = await startBroker();
    await expect(openCentre(port)).rejects.toThrow(`port ${port} is in use`);
  });
});
