import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Aedes, type Client } from 'aedes';
import { InputError } from '../../shared/faults.ts';
import type { BrokerAccess } from './broker-access.ts';
import { parseBrokerAddress } from './broker-address.ts';
import { MAX_GROUND_MESSAGE_BYTES } from './sfera/ground-messages.ts';
import type { Topics } from './sfera/topics.ts';

const LOOPBACK = '127.0.0.1';

export interface EmbeddedBroker {
  /** The centre's own way in: no other client may publish to trains. */
  centreAccess: BrokerAccess;
  /** Called when another client tries to. That client is disconnected. */
  onRefused?: (topic: string, payload: Buffer) => void;
  close(): Promise<void>;
}

/**
 * Aedes holds a whole packet, of up to 256 MB, before anybody can look at it. So count what is read of one, and cut
 * off a client whose packet is larger than any SFERA message.
 */
function limitPacketSize(socket: Socket): void {
  let lengthBytesRead = -1;
  let remaining = 0;
  let inBody = false;
  socket.on('data', (chunk: Buffer) => {
    for (let at = 0; at < chunk.length;) {
      if (inBody) {
        const taken = Math.min(remaining, chunk.length - at);
        at += taken;
        remaining -= taken;
        inBody = remaining > 0;
      } else if (lengthBytesRead < 0) {
        // The packet's type comes first, and then its length in groups of seven bits.
        at++;
        lengthBytesRead = 0;
      } else {
        const byte = chunk[at++];
        remaining += (byte & 0x7f) * 128 ** lengthBytesRead++;
        if (remaining > 2 * MAX_GROUND_MESSAGE_BYTES) return void socket.destroy();
        if (byte & 0x80) continue;
        lengthBytesRead = -1;
        inBody = remaining > 0;
      }
    }
  });
}

/** A broker for this machine alone. Port 0 takes any free one. */
export async function startEmbeddedBroker(port: number, topics: Topics): Promise<EmbeddedBroker> {
  const password = randomUUID();
  const centres = new WeakSet<Client>();
  const aedes = await Aedes.createBroker({
    authenticate(client, _username, given, done) {
      if (given?.toString() === password) centres.add(client);
      done(null, true);
    },
    authorizePublish(client, packet, done) {
      if (packet.topic.startsWith('$')) return done(new Error('reserved topic'));
      if (!topics.isForTrains(packet.topic) || (client && centres.has(client))) return done();
      broker.onRefused?.(packet.topic, Buffer.from(packet.payload));
      done(new Error('only the centre may publish to trains'));
    },
  });
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    aedes.handle(socket);
    limitPacketSize(socket);
  });
  const close = async (): Promise<void> => {
    server.close();
    await new Promise<void>((done) => aedes.close(done));
    for (const socket of sockets) socket.destroy();
  };
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    await close();
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = `port ${port} ${inUse ? 'is in use by another program' : 'cannot be opened'}; choose another`;
    throw new InputError({ place: 'embedded broker', cause, path: ['embeddedPort'] });
  }
  const address = parseBrokerAddress(`mqtt://${LOOPBACK}:${(server.address() as AddressInfo).port}`, 'embedded broker');
  const broker: EmbeddedBroker = { centreAccess: { address, username: 'centre', password }, close };
  return broker;
}
