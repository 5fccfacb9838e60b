import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import path from 'node:path';
import { Aedes } from 'aedes';
import { parseBrokerAddress } from '../../electron/link/broker-address.ts';
import { Connection } from '../../electron/link/connection.ts';
import { findProgram } from '../../electron/tooling/system-tools.ts';
import { afterTest, temporaryFolder } from './temporary.ts';

const HAS_MOSQUITTO = findProgram('mosquitto') !== undefined;
export const BROKER_NAME = HAS_MOSQUITTO ? 'Mosquitto' : 'the embedded broker (Mosquitto is not installed)';
if (!HAS_MOSQUITTO) console.warn(`These tests use ${BROKER_NAME}.`);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves to the way to kill it. */
async function launchMosquitto(port, settings) {
  const file = path.join(temporaryFolder(), 'mosquitto.conf');
  // As root it would otherwise change to a user that cannot read the test's files.
  const common = [`user ${userInfo().username}`, 'set_tcp_nodelay true', `listener ${port} 127.0.0.1`];
  writeFileSync(file, [...common, ...settings, ''].join('\n'));
  const child = spawn(findProgram('mosquitto'), ['-c', file], { stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => / running/.test((log += text)) && resolve());
    closed.then(() => reject(new Error(`Mosquitto did not start:\n${log}`)), reject);
  });
  return () => (child.kill('SIGKILL'), closed);
}

/** Aedes with none of the centre's own rules, since the centre is a client like any other here. */
async function launchAedes(port, users) {
  const aedes = await Aedes.createBroker({
    authenticate: (_, name, password, done) => done(null, !users || users[name] === password?.toString()),
  });
  const sockets = [];
  const server = createServer({ noDelay: true }, (socket) => sockets.push(aedes.handle(socket).conn));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return async () => {
    server.close();
    for (const socket of sockets) socket.destroy();
    await new Promise((done) => aedes.close(done));
  };
}

function passwordSettings(users) {
  if (!users) return ['allow_anonymous true'];
  const file = path.join(temporaryFolder(), 'passwords');
  const lines = Object.entries(users).map(([name, password]) => `${name}:${password}\n`);
  writeFileSync(file, lines.join(''), { mode: 0o600 });
  execFileSync(findProgram('mosquitto_passwd'), ['-U', file]);
  return [`password_file ${file}`];
}

/** A broker on loopback, for the length of the test. `settings` are lines for Mosquitto, and need it. */
export async function startBroker({ users = undefined, settings = [] } = {}) {
  const port = await freePort();
  const launch = () =>
    HAS_MOSQUITTO ? launchMosquitto(port, [...passwordSettings(users), ...settings]) : launchAedes(port, users);
  let kill = await launch();
  afterTest(() => kill());
  const secure = settings.some((line) => line.startsWith('certfile'));
  return {
    port,
    url: `${secure ? 'mqtts' : 'mqtt'}://127.0.0.1:${port}`,
    kill: () => kill(),
    restart: async () => void (kill = await launch()),
  };
}

/** A private CA, a broker's and a client's certificate from it, and a stranger's. Each has `file`, `pem` and `key`. */
export function makeCertificates(context) {
  if (!HAS_MOSQUITTO || !findProgram('openssl')) context.skip('TLS is tested against Mosquitto, with openssl');
  const folder = temporaryFolder();
  const make = (name, ...options) => {
    const [file, keyFile] = ['crt', 'key'].map((extension) => path.join(folder, `${name}.${extension}`));
    const request = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256'.split(' ');
    const files = ['-subj', `/CN=${name}`, '-out', file, '-keyout', keyFile];
    execFileSync(findProgram('openssl'), [...request, ...files, ...options], { stdio: 'pipe' });
    return { file, keyFile, pem: readFileSync(file, 'utf8'), key: readFileSync(keyFile, 'utf8') };
  };
  const ca = make('authority');
  const signed = ['-CA', ca.file, '-CAkey', ca.keyFile];
  const broker = make('broker', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  const settings = [`cafile ${ca.file}`, `certfile ${broker.file}`, `keyfile ${broker.keyFile}`];
  return { ca, client: make('client', ...signed), stranger: make('stranger'), settings };
}

/** A client for the length of the test. `heard` collects `{topic, xml}`. */
export async function connectClient(url, filters, access = {}) {
  const connection = await Connection.open({ address: parseBrokerAddress(url, 'url'), ...access }, filters);
  afterTest(() => connection.close());
  const heard = [];
  connection.listener = { receive: (topic, payload) => heard.push({ topic, xml: payload.toString() }) };
  return { connection, heard, publish: ([topic, xml]) => connection.publish(topic, xml) };
}

export const PATIENTLY = { timeout: 60_000, interval: 20 };
