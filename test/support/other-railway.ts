/**
 * A second simulated railway, to keep the centre honest. It shares only the solver with the product: its trains move
 * by plain time steps, its drivers hunt about their speed and coast before braking, its errors are bell-shaped, its
 * supply is wrong part by part, with a tap change and a depot that no file has, and no cab speaks before it starts.
 */
import { ControlRoom } from '../../electron/engine/centre/control-room.ts';
import { loadRating } from '../../electron/engine/corridor/load.ts';
import { Random } from '../../electron/engine/corridor/random.ts';
import { LoadFlow } from '../../electron/engine/supply/load-flow.ts';
import { buildNetwork } from '../../electron/engine/supply/network.ts';
import { parseClock } from '../../shared/clock.ts';
import { dayOptionsSchema } from '../../shared/operation/commands.ts';

const STEPS = 4;
const valueAt = (rows, km, key) => rows.findLast(({ fromKm }) => fromKm <= km)?.[key] ?? 0;

function makeTrain(scenario, service, bell) {
  const stock = scenario.rollingStock.find(({ id }) => id === service.stock);
  const calls = service.calls.map((call) => ({
    ...call,
    km: scenario.route.stations.find(({ id }) => id === call.at).km,
  }));
  const stops = calls.slice(1).filter(({ pass }, index) => !pass || index === calls.length - 2);
  return {
    id: service.id,
    stock,
    track: scenario.route.tracks.findIndex(({ id }) => id === service.track),
    way: Math.sign(calls.at(-1).km - calls[0].km),
    stops: stops.map((stop) => ({ ...stop, dwellS: (stop.dwellS ?? 30) + Math.abs(bell(0, 15)) })),
    km: calls[0].km,
    leavesS: parseClock(calls[0].depart ?? calls[0].pass) + Math.round(Math.abs(bell(0, 50))),
    massKg: stock.massT * 1e3 * bell(1.03, 0.04),
    drag: bell(1.05, 0.08),
    auxiliaryW: stock.auxiliaryKw * 1e3 * bell(1, 0.15),
    rating: loadRating(stock.powerFactor - Math.abs(bell(0, 0.012)), stock.maxCurrentA),
    pace: 1 - Math.abs(bell(0, 0.02)),
    braking: stock.brakingMs2 * Math.min(1, bell(0.85, 0.08)),
    reactionS: Math.min(5, Math.abs(bell(0, 3))),
    gains: [bell(1, 0.003), bell(1, 0.006)],
    ...{ speed: 0, notch: 0, demandW: 0, share: 1, started: false, endS: null, limitA: Infinity, toldS: null },
    parameter: { version: 0, windows: [] },
  };
}

function drive(train, route, timeS) {
  const { stock, speed, km, way } = train;
  const [stop] = train.stops;
  const leftM = (stop.km - km) * way * 1e3;
  const [limitKmh, aheadKmh] = [0, 1.2].map((byKm) => valueAt(route.speedLimits, Math.max(0, km + way * byKm), 'kmh'));
  const target = (Math.min(limitKmh, aheadKmh, stock.maxSpeedKmh) / 3.6) * train.pace;
  const { aN, bNsPerM, cNs2PerM2 } = stock.davis;
  const dragN =
    train.drag * (aN + bNsPerM * speed + cNs2PerM2 * speed ** 2) +
    (train.massKg * 9.81 * way * valueAt(route.gradients, km, 'permille')) / 1e3;
  const inertiaKg = train.massKg * stock.rotatingMassFactor;
  const fullN = Math.min(stock.maxTractiveEffortKn * 1e3, (stock.powerAtWheelKw * 1e3) / Math.max(speed, 0.1));
  const neededMps2 = speed ** 2 / (2 * Math.max(leftM, 0.1));
  let wantedN = dragN + inertiaKg * 0.25 * (target - speed + 0.15 * Math.sin(timeS / 9));
  if (neededMps2 > 0.75 * train.braking) wantedN = 0;
  if (neededMps2 > train.braking || (train.notch < 0 && neededMps2 > 0.6 * train.braking))
    wantedN = dragN - inertiaKg * neededMps2;
  // Power is put on over a few seconds.
  train.notch = Math.min(wantedN / fullN, 1, Math.max(0, train.notch) + 0.3 / STEPS);
  const forceN = train.notch * fullN;
  train.demandW =
    train.auxiliaryW +
    (forceN > 0
      ? (forceN * speed) / stock.efficiency
      : Math.max(forceN, -fullN) * speed * stock.efficiency * stock.regenerativeShare);
  train.speed = Math.max(0, speed + ((forceN > 0 ? forceN * train.share : forceN) - dragN) / inertiaKg / STEPS);
  train.km += (way * train.speed) / STEPS / 1e3;
  if (leftM > 2) return;
  Object.assign(train, { speed: 0, notch: 0, km: stop.km, demandW: train.auxiliaryW, stops: train.stops.slice(1) });
  train.leavesS = Math.max(timeS + stop.dwellS, stop.depart ? parseClock(stop.depart) : 0);
  if (train.stops.length === 0) train.endS = timeS;
}

/** Runs a whole day against a live centre. `arrivalsS` is the sum of the trains' last arrivals. */
export function runOtherRailway(scenario, seed, policy) {
  const random = new Random(seed, 'other railway');
  const bell = (mean, deviation) => mean + deviation * 2 * (random.next() + random.next() + random.next() - 1.5);
  const real = structuredClone(scenario);
  for (const conductor of real.supply.line.conductors ?? []) conductor.resistanceOhmPerKm *= bell(1.1, 0.1);
  for (const feeder of real.supply.feeders)
    Object.assign(feeder, {
      reactanceOhm: feeder.reactanceOhm * bell(1.1, 0.12),
      noLoadKv: feeder.noLoadKv * bell(0.99, 0.012),
    });
  real.supply.otherLoads = [
    { id: 'depot', km: random.between(0, 0.5) * real.route.lengthKm, powerKw: 200, powerFactor: 0.9 },
  ];
  const flow = new LoadFlow(buildNetwork(real));
  let trains = scenario.timetable.map((service) => makeTrain(scenario, service, bell));
  const startS = Math.min(...scenario.timetable.map(({ calls: [call] }) => parseClock(call.depart ?? call.pass))) - 60;
  const tapS = startS + random.between(600, 2400);
  const room = new ControlRoom(scenario, dayOptionsSchema.parse({ policy }), { limitUnit: 'amperes', timeS: startS });
  const result = { infeasibleS: 0, minKv: Infinity, arrivalsS: 0, alarms: [] };

  for (let timeS = startS; trains.length > 0; timeS++) {
    const running = trains.filter((train) => (train.started ||= timeS >= train.leavesS));
    flow.sourceFactor.fill(timeS < tapS ? 1 : 0.99);
    flow.clear();
    for (const train of running) {
      const inside = train.parameter.windows.filter(({ fromKm, toKm }) => train.km >= fromKm && train.km <= toKm);
      const toldA = Math.min(...inside.map(({ currentA }) => currentA));
      train.toldS = toldA < train.limitA ? (train.toldS ?? timeS) : null;
      if (train.toldS === null || timeS - train.toldS >= train.reactionS) train.limitA = toldA;
      flow.add(train.track, train.km * 1e3, train.demandW, train.rating, train.limitA);
    }
    const lowestKv = flow.solve() / 1e3;
    result.infeasibleS += Number(lowestKv < scenario.supply.limits.minKv);
    result.minKv = Math.min(result.minKv, lowestKv);
    const messages = running.flatMap((train, index) => {
      const { id, km, speed, gains, demandW, auxiliaryW } = train;
      const report = {
        ...{
          kind: 'telemetry',
          train: id,
          atS: timeS,
          km: Math.max(0, km + bell(0, 0.01)),
          speedKmh: Math.round(speed * 3.6),
        },
        confirmedVersion: train.parameter.version,
        measuredKv: Math.round((flow.voltageV(index) * gains[0] * bell(1, 0.001)) / 10) / 100,
        measuredA: Math.round(flow.currentA(index) * Math.sign(demandW) * gains[1]),
      };
      train.share =
        demandW > auxiliaryW + 1
          ? Math.max(0, Math.min(1, (flow.powerW(index) - auxiliaryW) / (demandW - auxiliaryW)))
          : 1;
      for (let step = 0; step < STEPS && train.endS === null && timeS >= train.leavesS; step++)
        drive(train, scenario.route, timeS);
      if (train.endS !== null) return { kind: 'sign-off', train: id, atS: timeS };
      return random.next() < 0.03 ? [] : report;
    });
    for (const { endS } of trains) result.arrivalsS += endS ?? 0;
    trains = trains.filter(({ endS }) => endS === null);
    const { parameters, events } = room.step(timeS, messages);
    for (const parameter of parameters)
      Object.assign(trains.find(({ id }) => id === parameter.train) ?? {}, { parameter });
    result.alarms.push(...events.flatMap(({ change, alarm }) => (change === 'raised' ? alarm.kind : [])));
  }
  return { ...result, logged: room.summary() };
}
