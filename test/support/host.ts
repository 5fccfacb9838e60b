import { Connection } from '../../electron/host/connection.ts';
import { Host } from '../../electron/host/host.ts';
import { ClientSession } from '../../shared/api/client.ts';
import { afterTest, temporaryFile } from './temporary.ts';

/** A client of the host, as a window would be, less the socket. */
export function connectTo(host) {
  const session = new ClientSession((request) => queueMicrotask(() => connection.receive(request)));
  const connection = new Connection(host, (reply) => queueMicrotask(() => session.receive(reply)));
  session.opened();
  host.onClose(() => connection.close());
  return { api: session.api, disconnect: () => connection.close() };
}

/** The real host in this process, with its real workers, on a database of its own unless `db` is given. */
export function startHost({ db = temporaryFile('headroom.db'), desktop = undefined } = {}) {
  const host = new Host(db, desktop);
  afterTest(() => host.close());
  return { host, db, api: connectTo(host).api, close: () => host.close() };
}
