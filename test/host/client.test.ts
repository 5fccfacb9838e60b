import { expect, test } from 'vitest';
import { ClientSession } from '../../shared/api/client.ts';
import { CancelledError, DisconnectedError } from '../../shared/api/errors.ts';

function recordedSession() {
  const sent = [];
  const session = new ClientSession((request) => sent.push(JSON.parse(request)));
  return { session, api: session.api, methodsSent: () => sent.splice(0).map(({ method, type }) => method ?? type) };
}

test('what is asked before the first connection waits for it', async () => {
  const { session, api, methodsSent } = recordedSession();
  const listed = api.runs.list({});
  const controller = new AbortController();
  const abandoned = api.runs.backup(undefined, { signal: controller.signal });
  controller.abort();
  await expect(abandoned).rejects.toThrow(CancelledError);
  expect(methodsSent()).toEqual([]);

  session.opened();
  expect(methodsSent()).toEqual(['list']);
  session.receive('{"type": "result", "id": 1, "value": []}');
  expect(await listed).toEqual([]);
});

test('after a lost connection, subscriptions are made again and calls are not', async () => {
  const { session, api, methodsSent } = recordedSession();
  session.opened();
  api.system.settings(() => {});
  const stopNotices = api.system.notices(() => {});
  const underWay = api.runs.delete({ runId: 'a' });
  methodsSent();

  session.lost();
  stopNotices();
  await expect(underWay).rejects.toThrow(DisconnectedError);
  await expect(api.runs.delete({ runId: 'b' })).rejects.toThrow(DisconnectedError);
  session.opened();
  expect(methodsSent()).toEqual(['settings']);
});
