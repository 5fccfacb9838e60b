/** SFERA wants a time at every call. Where the timetable gives none, one is estimated. */
import { sum } from '../../shared/numbers.ts';
import { DEFAULT_DWELL_S, type Route, type Scenario, type Service } from '../../shared/scenario/schema.ts';
import { bookedInstantsMs, type ServiceDay } from './service-day.ts';
import type { TimingPoint } from './sfera/journey-profile.ts';

/** For each call: the running time from the one before, and the dwell. */
export type CallDurations = { runningS: number; dwellS: number }[];

function timeAtLineSpeedS({ speedLimits }: Route, fromKm: number, toKm: number, topKmh: number): number {
  const hours = speedLimits.map((row, index) => {
    const withinKm = Math.min(toKm, speedLimits[index + 1]?.fromKm ?? toKm) - Math.max(fromKm, row.fromKm);
    return Math.max(0, withinKm) / Math.min(row.kmh, topKmh);
  });
  return sum(hours) * 3600;
}

/**
 * Each run is at line speed, plus what starting at full effort and braking lose. That is on the early side, so a cab
 * that drives to these times does not hold its train back.
 */
export function callDurations({ route, rollingStock }: Scenario, service: Service): CallDurations {
  const { calls } = service;
  const [stock] = rollingStock.filter(({ id }) => id === service.stock);
  const topKmh = Math.min(stock.maxSpeedKmh, service.maxSpeedKmh ?? Infinity);
  const startingMs2 = stock.maxTractiveEffortKn / (stock.massT * stock.rotatingMassFactor);
  const stationKm = new Map(route.stations.map(({ id, km }) => [id, km]));
  return calls.map((call, index) => {
    const dwellS = call.dwellS ?? DEFAULT_DWELL_S;
    const previous = calls[Math.max(0, index - 1)];
    const [fromKm, toKm] = [previous, call].map(({ at }) => stationKm.get(at) ?? 0).sort((a, b) => a - b);
    if (fromKm === toKm) return { runningS: 0, dwellS };
    const steadyS = timeAtLineSpeedS(route, fromKm, toKm, topKmh);
    const metresPerS = ((toKm - fromKm) * 1000) / steadyS;
    const lostS = (metresPerS / 2) * ((previous.pass ? 0 : 1 / startingMs2) + (call.pass ? 0 : 1 / stock.brakingMs2));
    // Where more would be lost than the run takes, the train never reaches line speed.
    return { runningS: lostS > steadyS ? 2 * Math.sqrt(steadyS * lostS) : steadyS + lostS, dwellS };
  });
}

/** A booked time is sent as it is. A time that is worked out is never later than the next booked one. */
export function timingPointsOf({ calls }: Service, durations: CallDurations, day: ServiceDay): TimingPoint[] {
  const booked = bookedInstantsMs(day, calls);
  const nextBookedMs = calls.map(() => Infinity).concat(Infinity);
  for (let index = calls.length - 1; index >= 0; index--) {
    nextBookedMs[index] = Math.min(...Object.values(booked[index]), nextBookedMs[index + 1]);
  }
  const laterMs = (fromMs: number, byS: number, index: number): number =>
    Math.min(fromMs + Math.ceil(byS) * 1000, nextBookedMs[index]);

  let leftMs = nextBookedMs[0];
  return calls.map(({ at: id }, index): TimingPoint => {
    const { arrive, pass, depart } = booked[index];
    const { runningS, dwellS } = durations[index];
    if (index === 0 && depart !== undefined) {
      leftMs = depart;
      return { id, stops: true, arrivalMs: arrive, departureMs: depart };
    }
    const arrivalMs = (leftMs = pass ?? arrive ?? laterMs(leftMs, runningS, index));
    if (pass !== undefined) return { id, stops: false, arrivalMs };
    if (index === calls.length - 1 && depart === undefined) return { id, stops: true, arrivalMs };
    leftMs = depart ?? laterMs(arrivalMs, dwellS, index + 1);
    return { id, stops: true, arrivalMs, departureMs: leftMs, dwellS };
  });
}
