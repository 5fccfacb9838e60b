/** Reads a frame's figures from what the centre knows. They are rounded here, once, for screen and log. */
import { round } from '../../../shared/numbers.ts';
import {
  type CabDisplay,
  type FeederFrame,
  type Frame,
  type LowPoint,
  type TrainFrame,
} from '../../../shared/operation/frame.ts';
import { shortRatingOfMva } from '../../../shared/scenario/feeding.ts';
import type { Feeder, Scenario } from '../../../shared/scenario/schema.ts';
import { KMH_PER_MPS } from '../corridor/corridor.ts';
import { availablePowerW } from '../supply/available-power.ts';
import { toKv } from '../supply/load-flow.ts';
import { MovingRms } from '../supply/moving-rms.ts';
import type { Network } from '../supply/network.ts';
import { allowedDrawW, limitAt, NO_LIMIT } from '../train/limit.ts';
import { scheduleOf } from '../train/schedule.ts';
import type { Centre, Forecasts } from './centre.ts';
import { FORECAST_STEP_S } from './forecast.ts';

const PROFILE_POINTS = 100;
const AVAILABLE_RESOLUTION_W = 10e3;
/** Well under what that resolution moves the voltage by. */
const AVAILABLE_TOLERANCE_V = 3;
/** Available power takes several solutions a train. It is kept this long, and less in a section whose voltage is low. */
const AVAILABLE_KEPT_S = { usual: 10, low: 3 };
const LOW_ABOVE_DERATING_V = 1500;
/** The trains refreshed in a second, times the square of the number running, stay below this. From 174, none is. */
const AVAILABLE_WORK = 30_000;

export class Instruments {
  private readonly scenario: Scenario;
  private readonly centre: Centre;
  private readonly labels: Map<string, string>;
  private readonly feeders: { feeder: Feeder; minute: MovingRms; halfHour: MovingRms; peaksMva: number[] }[];
  private readonly available = new Map<string, { kw: number; atS: number }>();
  private profiled?: { network: Network; terminals: number[]; km: number[] };
  private outlook?: { forecasts: Forecasts; frame: Pick<Frame, 'forecast' | 'fit'> };

  constructor(scenario: Scenario, centre: Centre) {
    this.scenario = scenario;
    this.centre = centre;
    this.labels = new Map(scenario.timetable.map(({ id, headcode }) => [id, headcode?.trim() || id]));
    this.feeders = scenario.supply.feeders.map((feeder) => ({
      feeder,
      minute: new MovingRms(60),
      halfHour: new MovingRms(1800),
      peaksMva: [0, 0],
    }));
  }

  /** Once a second. */
  readFeeders(): FeederFrame[] {
    const { observer } = this.centre;
    const { flow } = observer;
    const loads = observer.feederLoads();
    return this.feeders.map(({ feeder, minute, halfHour, peaksMva }) => {
      const source = flow.network.chain.sources.findIndex((inService) => inService.feeder.id === feeder.id);
      const { currentA, apparentVa, measured } =
        source < 0 ? { currentA: 0, apparentVa: 0, measured: false } : loads[source];
      const rmsMva = [minute, halfHour].map((rms) => round(rms.add(apparentVa) / 1e6, 2));
      rmsMva.forEach((mva, period) => (peaksMva[period] = Math.max(peaksMva[period], mva)));
      return {
        id: feeder.id,
        inService: source >= 0,
        currentA: round(currentA, 0),
        loadMva: round(apparentVa / 1e6, 2),
        ...(measured && { measured }),
        rms1MinMva: rmsMva[0],
        rms30MinMva: rmsMva[1],
        peakRms1MinMva: peaksMva[0],
        peakRms30MinMva: peaksMva[1],
        ratingMva: feeder.ratingMva ?? null,
        shortRatingMva: shortRatingOfMva(feeder),
      };
    });
  }

  /** By feeding section. A train that is only expected is the lowest only where none has been heard; when blind, so is any that is not measured. */
  readLows(isBlind: boolean): (LowPoint | null)[] {
    const { observer, tracker, timeS } = this.centre;
    const { flow, observations } = observer;
    const lows = flow.network.sections.map((): (LowPoint | null)[] => [null, null]);
    tracker.running.forEach(({ motion, report }, index) => {
      const { voltageV, isMeasured } = observations[index];
      const [own, slot, kv] = [lows[flow.sectionOf(index)], (isBlind ? isMeasured : report) ? 0 : 1, toKv(voltageV)];
      if (kv === null || kv >= (own[slot]?.kv ?? Infinity)) return;
      own[slot] = { kv, train: motion.id, km: round(motion.positionM / 1e3, 1), atS: timeS, measured: isMeasured };
    });
    return lows.map(([heard, expected]) => heard ?? expected);
  }

  /** To be read last, since finding the available power disturbs the flow. */
  readTrains(cabOf: (train: string) => CabDisplay | null): TrainFrame[] {
    const { observer, tracker, timeS } = this.centre;
    const { flow, observations } = observer;
    const solved = observations.map((_, index) => ({ modelV: flow.voltageV(index), powerW: flow.powerW(index) }));
    const availableKw = this.readAvailableKw();
    return tracker.running.map((train, index) => {
      const { id, track, journey, positionM, atM, speedMps, limits } = train.motion;
      const { voltageV, isMeasured, measurement, fault } = observations[index];
      const { stock, direction, listed } = journey.train;
      const limit = limitAt(limits, atM, timeS);
      const drawW = limit === NO_LIMIT ? NaN : allowedDrawW(stock, limit, voltageV);
      const ageS = Math.max(0, Math.round(timeS - (measurement?.atS ?? -Infinity)));
      return {
        id,
        label: this.labels.get(id) ?? id,
        track: this.scenario.route.tracks[track].id,
        direction,
        km: round(positionM / 1e3, 3),
        speedKmh: round(speedMps * KMH_PER_MPS, 0),
        voltageKv: toKv(voltageV),
        measuredKv: measurement && isMeasured ? toKv(measurement.voltageV) : null,
        ...(isMeasured && { modelKv: toKv(solved[index].modelV) }),
        ...(measurement &&
          !isMeasured && { lastMeasured: { kv: round(measurement.voltageV / 1e3, 3), km: measurement.km, ageS } }),
        ...(fault && { meterFault: fault }),
        ...(!train.report && { expected: true }),
        powerKw: round((isMeasured ? train.report?.powerKw : undefined) ?? solved[index].powerW / 1e3, 0),
        ...(Number.isFinite(drawW) && { drawLimitKw: round(drawW / 1e3, 0) }),
        availableKw: availableKw[index],
        latenessS: listed && train.report ? round(scheduleOf(tracker.journeyOf(id)).latenessS(timeS, atM), 0) : null,
        reportAgeS: Math.round(tracker.reportAgeS(train)),
        cab: cabOf(id),
      };
    });
  }

  /** As of the last re-plan. */
  readOutlook(): Pick<Frame, 'forecast' | 'fit'> {
    const { forecasts, observer } = this.centre;
    if (this.outlook?.forecasts === forecasts) return this.outlook.frame;
    const { advised, unadvised } = forecasts;
    const { estimator, told } = observer.finder;
    const forecast = {
      startS: advised.startS,
      stepS: FORECAST_STEP_S,
      minKv: advised.trendKv(),
      worstKv: advised.trendKv('worst'),
      unadvisedMinKv: unadvised.trendKv(),
    };
    const sections = estimator.network.sections.map((_, section) => ({
      sourceFactor: round(estimator.source(section), 3),
      impedanceFactor: round(estimator.impedance(section), 2),
      errorKv: round(estimator.errorV(section) / 1e3, 2),
      residualKv: estimator.misfit[section] > 0 ? round(Math.sqrt(estimator.residualV2[section]) / 1e3, 2) : null,
    }));
    this.outlook = { forecasts, frame: { forecast, fit: { toldFeeding: told.id, sections } } };
    return this.outlook.frame;
  }

  readProfile(): Frame['profile'] {
    const { network, point, port, fraction, loadCount, sourceFactor, impedanceFactor } = this.centre.observer.flow;
    if (this.profiled?.network !== network) this.profiled = { network, ...profilePoints(network) };
    const { transferOhm, noLoadV, trackCount, ports, terminalLive } = network;
    const { currentA } = point;
    const voltageKv = this.profiled.terminals.map((terminal) => {
      const section = network.terminalSection[terminal];
      const share = sourceFactor[section] / impedanceFactor[section];
      let lowestSquared = Infinity;
      for (let own = terminal * trackCount; own < (terminal + 1) * trackCount; own++) {
        let re = noLoadV[2 * own] * share;
        let im = noLoadV[2 * own + 1] * share;
        for (let train = 0; train < loadCount; train++) {
          const near = 2 * (port[train] * ports.length + own);
          const far = near + 2 * trackCount * ports.length;
          const resistance = transferOhm[near] + fraction[train] * (transferOhm[far] - transferOhm[near]);
          const reactance = transferOhm[near + 1] + fraction[train] * (transferOhm[far + 1] - transferOhm[near + 1]);
          re -= resistance * currentA[2 * train] - reactance * currentA[2 * train + 1];
          im -= resistance * currentA[2 * train + 1] + reactance * currentA[2 * train];
        }
        lowestSquared = Math.min(lowestSquared, re * re + im * im);
      }
      return terminalLive[terminal] ? Math.round((impedanceFactor[section] * Math.sqrt(lowestSquared)) / 10) / 100 : 0;
    });
    return { km: this.profiled.km, voltageKv };
  }

  /** It tries other demands, and then solves the flow again as it was. */
  private readAvailableKw(): (number | null)[] {
    const { available } = this;
    const {
      observer: { flow },
      tracker,
      timeS,
    } = this.centre;
    const motions = tracker.traffic.running;
    const ids = motions.map(({ id }) => id);
    const lowV = flow.network.limits.derateBelowV + LOW_ABOVE_DERATING_V;
    const low = new Set(motions.flatMap(({ voltageV }, index) => (voltageV < lowV ? flow.sectionOf(index) : [])));
    const readAtS = (index: number): number => available.get(ids[index])?.atS ?? -1e9;
    const due = [...ids.keys()]
      .filter(
        (index) =>
          timeS - readAtS(index) >= (low.has(flow.sectionOf(index)) ? AVAILABLE_KEPT_S.low : AVAILABLE_KEPT_S.usual),
      )
      .sort((a, b) => readAtS(a) - readAtS(b))
      .slice(0, Math.floor(AVAILABLE_WORK / ids.length ** 2));
    const { toleranceV } = flow.point;
    flow.point.toleranceV = AVAILABLE_TOLERANCE_V;
    for (const index of due) {
      const lastKw = available.get(ids[index])?.kw;
      const powerW = availablePowerW(flow, index, AVAILABLE_RESOLUTION_W, lastKw ? lastKw * 1e3 : undefined);
      available.set(ids[index], {
        kw: round(powerW / 1e4, 0) * 10,
        atS: timeS,
      });
    }
    flow.point.toleranceV = toleranceV;
    if (due.length > 0) flow.solve();
    if (available.size > 2 * ids.length) for (const id of available.keys()) if (!ids.includes(id)) available.delete(id);
    return ids.map((id) => available.get(id)?.kw ?? null);
  }
}

/** Evenly spread terminals, with the ends of the line, the feeders, and both sides of every break. */
function profilePoints({ terminalM, lengthM, chain }: Network): { terminals: number[]; km: number[] } {
  const terminals: number[] = [];
  terminalM.forEach((atM, terminal) => {
    const isEnd = terminal === 0 || terminal === terminalM.length - 1;
    const isBreak = atM === terminalM[terminal - 1] || atM === terminalM[terminal + 1];
    const isFeeder = chain.sources.some(({ feeder }) => Math.abs(feeder.km * 1e3 - atM) < 1);
    const isDue = atM - terminalM[terminals[terminals.length - 1]] >= lengthM / PROFILE_POINTS - 1;
    if (isEnd || isBreak || isFeeder || isDue) terminals.push(terminal);
  });
  return { terminals, km: terminals.map((terminal) => round(terminalM[terminal] / 1e3, 3)) };
}
