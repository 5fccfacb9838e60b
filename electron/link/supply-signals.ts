/** The supply's own signals: one small JSON message for each piece of equipment, on its own topic. */
import { z } from 'zod';
import { EQUIPMENT_STATES, type SupplySignal } from '../../shared/operation/messages.ts';
import type { Feeding, Supply } from '../../shared/scenario/schema.ts';
import { Rejection } from './sfera/rejection.ts';

const MAX_SIGNAL_BYTES = 4096;
/** No feeder gives more than twice the nominal voltage, or this current. */
const HIGHEST_CURRENT_A = 20_000;

const reading = z.number().nullish();
/** Other keys, such as a timestamp, are passed over. */
const signalSchema = z.object({ state: z.enum(EQUIPMENT_STATES), voltageKv: reading, currentA: reading });

const switchable = (supply: Supply): { id: string }[] => [
  ...supply.feeders,
  ...supply.parallelingPosts,
  ...supply.autotransformers,
];

function parse(payload: Buffer): z.output<typeof signalSchema> {
  if (payload.length > MAX_SIGNAL_BYTES) throw new Rejection('oversized', `it is over ${MAX_SIGNAL_BYTES} bytes`);
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(payload));
  } catch {
    throw new Rejection('malformed', 'it is not JSON');
  }
  const { data, error } = signalSchema.safeParse(json);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new Rejection('malformed', [...path, message].join(': '));
}

/** Throws nothing but a `Rejection`. The readings of a message that the broker had kept are of any age, and left out. */
export function readSupplySignal(supply: Supply, equipment: string, payload: Buffer, retained: boolean): SupplySignal {
  const { state, voltageKv, currentA } = parse(payload);
  const isAmong = (items: { id: string }[]): boolean => items.some(({ id }) => id === equipment);
  const states = [
    ...(isAmong(switchable(supply)) ? ['in-service', 'out-of-service'] : []),
    ...(isAmong(supply.neutralSections) ? ['bridged', 'open'] : []),
  ];
  if (states.length === 0) throw new Rejection('impossible', 'the scenario has no such equipment');
  if (!states.includes(state))
    throw new Rejection('impossible', `${equipment} can be ${states.join(' or ')}, but not ${state}`);
  const signal: SupplySignal = { kind: 'supply', equipment, state };
  if (retained || !isAmong(supply.feeders)) return signal;
  if ((voltageKv ?? 0) < 0 || (voltageKv ?? 0) > 2 * supply.limits.nominalKv) {
    throw new Rejection('impossible', `a feeder cannot be at ${voltageKv} kV`);
  }
  if (Math.abs(currentA ?? 0) > HIGHEST_CURRENT_A)
    throw new Rejection('impossible', `a feeder cannot carry ${currentA} A`);
  return { ...signal, voltageKv: voltageKv ?? undefined, currentA: currentA ?? undefined };
}

export const writeSupplySignal = ({ state, voltageKv, currentA }: SupplySignal): string =>
  JSON.stringify({ state, voltageKv, currentA });

/** The state of every piece of equipment under a feeding. */
export function signalsOf(supply: Supply, { outOfService, bridged }: Feeding): SupplySignal[] {
  const signal = (equipment: string, state: SupplySignal['state']): SupplySignal => ({
    kind: 'supply',
    equipment,
    state,
  });
  return [
    ...switchable(supply).map(({ id }) => signal(id, outOfService.includes(id) ? 'out-of-service' : 'in-service')),
    ...supply.neutralSections.map(({ id }) => signal(id, bridged.includes(id) ? 'bridged' : 'open')),
  ];
}
