/** The most that a scenario may hold. Each is well above real use, and bounds memory or time. */
export const SCENARIO_LIMITS = {
  routeLengthKm: 1000,
  tracks: 12,
  stations: 1000,
  profileRows: 20_000,
  conductors: 96,
  equipmentOfOneKind: 500,
  feedings: 100,
  stockTypes: 500,
  services: 10_000,
  callsPerService: 1000,
  capLevels: 12,
  lastHour: 999,
  textLength: 200,
  /** Mesh nodes times tracks: the solver's table grows with the square of this. */
  meshPorts: 6000,
} as const;
