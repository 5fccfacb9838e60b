import { parseClock } from '../clock.ts';
import { quote, type Path } from '../validation/structure.ts';
import type { Findings } from './findings.ts';
import type { Call, Route, Scenario, Service } from './schema.ts';

export function checkTimetable(scenario: Scenario, findings: Findings): void {
  const { route, rollingStock, timetable, timingLoads = [] } = scenario;
  const requireStock = findings.referenceTo('stock', rollingStock);
  const requireTrack = findings.referenceTo('track', route.tracks);
  const requireStation = findings.referenceTo('station', route.stations);
  // A duplicate station is a fault of its own; the first keeps the name.
  const stationKm = new Map(route.stations.toReversed().map(({ id, km }) => [id, id ? km : NaN]));

  findings.requireUniqueIds(['timetable'], timetable);
  timetable.forEach((service, index) => {
    const path = ['timetable', index];
    requireStock([...path, 'stock'], service.stock);
    requireTrack([...path, 'track'], service.track);
    service.calls.forEach((call, position) => {
      requireStation([...path, 'calls', position, 'at'], call.at);
      requireTrack([...path, 'calls', position, 'track'], call.track ?? '');
      checkCall(call, position === 0, [...path, 'calls', position], findings);
    });
    checkDirection(service, route, stationKm, path, findings);
    checkTimeOrder(service, path, findings);
  });

  timingLoads.forEach(({ stock, tracks }, index) => {
    requireStock(['timingLoads', index, 'stock'], stock);
    tracks.forEach((track, position) => requireTrack(['timingLoads', index, 'tracks', position], track));
  });
}

function checkCall(call: Call, isFirst: boolean, path: Path, findings: Findings): void {
  if (call.pass !== undefined) {
    const key = (['arrive', 'depart', 'dwellS'] as const).find((stopKey) => call[stopKey] !== undefined);
    if (key) findings.fault([...path, key], `a call with pass is not a stop, so it cannot have ${key}`);
  } else if (isFirst && call.depart === undefined) {
    findings.fault([...path, 'depart'], 'the first call needs depart (from rest) or pass (entering at speed)');
  } else if (parseClock(call.depart ?? '') < parseClock(call.arrive ?? '')) {
    findings.fault([...path, 'depart'], `departs at ${call.depart}, before it arrives at ${call.arrive}`);
  }
}

function checkDirection(
  service: Service,
  route: Route,
  stationKm: Map<string, number>,
  path: Path,
  findings: Findings,
): void {
  const calls = service.calls
    .map(({ at }, position) => ({ at, position, km: stationKm.get(at) ?? NaN }))
    .filter(({ km }) => !Number.isNaN(km));
  if (calls.length < 2) return;
  const describe = ({ at, km }: (typeof calls)[number]): string => `${at} (km ${km})`;
  const [first, last] = [calls[0], calls[calls.length - 1]];
  const sign = Math.sign(last.km - first.km) || Math.sign(calls[1].km - first.km);

  const requireDirection = (track: string, holder: Path): void => {
    const direction = route.tracks.find(({ id }) => id === track)?.direction;
    if ((direction === 'increasing' && sign < 0) || (direction === 'decreasing' && sign > 0)) {
      const journey = `from ${describe(first)} to ${describe(last)}`;
      const cause = `runs ${journey}, against track ${quote(track)}, whose direction is ${direction}`;
      findings.fault([...holder, 'track'], cause);
    }
  };
  requireDirection(service.track, path);
  service.calls.forEach(({ track }, position) => track && requireDirection(track, [...path, 'calls', position]));
  for (let index = 1; index < calls.length; index++) {
    const [before, call] = [calls[index - 1], calls[index]];
    if ((call.km - before.km) * sign > 0) continue;
    const cause =
      call.km === before.km
        ? `${describe(call)} is at the same km as the call before it`
        : `${describe(call)} is out of order after ${describe(before)}; a service runs in one direction`;
    findings.fault([...path, 'calls', call.position, 'at'], cause);
  }
}

/** Only a warning: a train that starts late keeps its later times, and simply cannot meet them. */
function checkTimeOrder(service: Service, path: Path, findings: Findings): void {
  let latest = '';
  for (const [position, call] of service.calls.entries()) {
    for (const key of ['arrive', 'pass', 'depart'] as const) {
      const time = call[key];
      if (!time) continue;
      if (parseClock(time) < parseClock(latest)) {
        const cause = `${time} is earlier than ${latest} before it; after midnight, count on from 24:00`;
        return findings.warn([...path, 'calls', position, key], cause);
      }
      latest = time;
    }
  }
}
