/** All that the cabs and the centre ever tell each other. Times count from the service day's midnight. */

/** A limit that applies while the head of the train is inside, `fromKm < toKm` in either direction of travel. */
export type PowerWindow = {
  fromKm: number;
  toKm: number;
  /** For the driver, in a few words. */
  reason: string;
} & (
  | /** A fraction of the train's power at the wheel. */ { cap: number }
  | /** All that the train may draw, auxiliaries included, so the power falls with the voltage. */ { currentA: number }
);

/** Which of the two forms of a window the link can carry. */
export type LimitUnit = 'cap' | 'amperes';

/** The only message from centre to cab. It replaces every lower version; with no windows it lifts all limits. */
export interface PowerParameter {
  train: string;
  /** Rises with each change, from 1. A parameter that is sent again keeps its version. */
  version: number;
  issuedAtS: number;
  /** The cab drops the parameter then, so that no limit is held for ever. */
  validUntilS: number;
  windows: PowerWindow[];
}

export interface Telemetry {
  kind: 'telemetry';
  /** The service's id in the timetable, or any other name for a train that is not in it. */
  train: string;
  atS: number;
  km: number;
  speedKmh: number;
  /** The version of the parameter that the cab holds; 0 for none. */
  confirmedVersion: number;
  /** At the pantograph, negative when regenerating. Without it, the centre uses the measurements, or its own model. */
  powerKw?: number;
  measuredKv?: number;
  /** Negative when regenerating. */
  measuredA?: number;
  /** Needed only from a train that is not in the timetable. */
  track?: string;
}

/** The train has reached its last call, and is no longer a load. */
export interface SignOff {
  kind: 'sign-off';
  train: string;
  atS: number;
}

export type CabMessage = Telemetry | SignOff;

export const EQUIPMENT_STATES = ['in-service', 'out-of-service', 'bridged', 'open'] as const;

/** From the supply's own control system. The state must suit the equipment, which must be the scenario's. */
export interface SupplySignal {
  kind: 'supply';
  equipment: string;
  state: (typeof EQUIPMENT_STATES)[number];
  /** A feeder's own readings. */
  voltageKv?: number;
  currentA?: number;
}

export type CentreMessage = CabMessage | SupplySignal;
