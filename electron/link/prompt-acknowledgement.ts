import type { MqttClient } from 'mqtt';

/** A broker that never finishes an exchange must not be pinged for ever. */
const MOST_PINGS_IN_A_ROW = 2;

/**
 * A broker that uses Nagle's algorithm, as Mosquitto does by default, holds back each small packet until TCP has
 * acknowledged the one before. The last packet of an exchange gets no reply, so that takes 40 ms, and a day in lockstep
 * would spend most of its time waiting. While the broker owes us a packet, a ping carries the acknowledgement at once.
 */
export function acknowledgePromptly(client: MqttClient, isOwed: () => boolean): void {
  let due: NodeJS.Immediate | undefined;
  let pings = 0;
  client.on('packetsend', () => clearImmediate(due));
  client.on('packetreceive', ({ cmd }) => {
    if (cmd !== 'pingresp') pings = 0;
    if (cmd !== 'pubcomp' && cmd !== 'pingresp') return;
    clearImmediate(due);
    due = setImmediate(() => {
      if (isOwed() && pings++ < MOST_PINGS_IN_A_ROW) client.sendPing();
    });
  });
}
