import { clamp } from '../../shared/numbers.ts';
import type { Telemetry } from '../../shared/operation/messages.ts';
import type { Service } from '../../shared/scenario/schema.ts';
import { kmOf, type Profiles, trackAt } from './profiles.ts';
import { checkOnSegment, checkReadings, type Fix, impossibleMove, topSpeedKmh } from './report-checks.ts';
import type { StatusReport } from './sfera/board-messages.ts';
import { Rejection } from './sfera/rejection.ts';
import { type Address, describeTrain, sameAddress, type TrainKey } from './sfera/topics.ts';

export const MAX_REPORTING_TRAINS = 2000;
/** After this silence, another device may speak for a train. */
const HANDOVER_AFTER_S = 30;
const FORGET_AFTER_S = 900;
/** Reports that agree with each other for this long outweigh an earlier position that they contradict. */
const REANCHOR_AFTER_S = 10;

export interface ReportingTrain {
  /** The centre's name for it. */
  id: string;
  service: Service | undefined;
  address: Address;
  fix: Fix;
  versionInUse: number | undefined;
  /** When it ended its journey. */
  endedS?: number;
  /** The run of rejected positions, if the latest were. */
  doubt?: { sinceS: number; fix: Fix };
}

/** The trains that are reporting, and where each was last. A rejected message changes no position. */
export class TrainRegister {
  readonly #profiles: Profiles;
  readonly #date: string;
  readonly #zone: string;
  readonly #trains = new Map<string | Service, ReportingTrain>();

  constructor(profiles: Profiles, date: string, zone: string) {
    this.#profiles = profiles;
    this.#date = date;
    this.#zone = zone;
  }

  serviceOf({ number, date }: TrainKey): Service | undefined {
    return date === this.#date ? this.#profiles.numbers.serviceOf(number) : undefined;
  }

  running(): ReportingTrain[] {
    return [...this.#trains.values()].filter(({ endedS }) => endedS === undefined);
  }

  find(service: Service): ReportingTrain | undefined {
    return this.#trains.get(service);
  }

  #keyOf(train: TrainKey): string | Service {
    return this.serviceOf(train) ?? describeTrain(train);
  }

  /** The train on this topic, if this device may speak for it at this time. */
  #claim(address: Address, atS: number): ReportingTrain | undefined {
    const train = this.#trains.get(this.#keyOf(address.train));
    if (!train) return undefined;
    const { fix, endedS } = train;
    if (atS < fix.atS) throw new Rejection('reordered', `it is ${fix.atS - atS} s older than the train's last report`);
    if (endedS !== undefined && atS <= endedS) throw new Rejection('reordered', 'the journey has ended since');
    if (endedS === undefined && !sameAddress(address, train.address) && atS - fix.atS < HANDOVER_AFTER_S) {
      const speaker = `${describeTrain(train.address.train)}/${train.address.device}`;
      throw new Rejection('wrong-train', `${speaker} is reporting for this train`);
    }
    return endedS === undefined ? train : undefined;
  }

  #locate(position: NonNullable<StatusReport['position']>, service: Service | undefined, atS: number): Fix {
    const segment = position.zone === this.#zone ? this.#profiles.segments.get(position.segment) : undefined;
    if (!segment) throw new Rejection('impossible', `there is no segment ${position.segment} in zone ${position.zone}`);
    if (service && segment.direction !== this.#profiles.segmentOf(service).direction) {
      throw new Rejection('impossible', `${segment.id} runs against this train's journey`);
    }
    const fix = { segment, locationM: position.locationM, atS };
    checkOnSegment(fix);
    return fix;
  }

  #admit(address: Address, fix: Fix): ReportingTrain {
    for (const [key, train] of this.#trains) if (fix.atS - train.fix.atS > FORGET_AFTER_S) this.#trains.delete(key);
    const service = this.serviceOf(address.train);
    const key = this.#keyOf(address.train);
    // Strangers must not crowd out the timetable's trains.
    if (!service && !this.#trains.has(key) && this.#trains.size >= MAX_REPORTING_TRAINS) {
      throw new Rejection('oversized', `the limit of ${MAX_REPORTING_TRAINS} trains at once has been reached`);
    }
    const { number } = address.train;
    const taken =
      this.#profiles.numbers.serviceOf(number) || [...this.#trains.values()].some(({ id }) => id === number);
    const id = service?.id ?? this.#trains.get(key)?.id ?? (taken ? describeTrain(address.train) : number);
    const train = { id, service, address, fix, versionInUse: undefined };
    this.#trains.set(key, train);
    return train;
  }

  /** Null for a report with no position, which is of no use to the centre. */
  report(
    address: Address,
    report: StatusReport,
    atS: number,
  ): { train: ReportingTrain; telemetry: Omit<Telemetry, 'confirmedVersion'> } | null {
    const service = this.serviceOf(address.train);
    const stock = service && this.#profiles.characteristicsOf(service).stock;
    checkReadings(report, stock);
    const fix = report.position && this.#locate(report.position, service, atS);
    const known = this.#claim(address, atS);
    if (!fix) {
      if (known) known.versionInUse = report.versionInUse ?? known.versionInUse;
      return null;
    }
    const objection = known && impossibleMove(known.fix, fix, stock);
    if (objection) {
      const sinceS = known.doubt && !impossibleMove(known.doubt.fix, fix, stock) ? known.doubt.sinceS : atS;
      known.doubt = { sinceS, fix };
      if (atS - sinceS < REANCHOR_AFTER_S) throw new Rejection('impossible', objection);
    }
    const train = known ?? this.#admit(address, fix);
    const meanKmh = (3.6 * (fix.locationM - train.fix.locationM)) / Math.max(1, atS - train.fix.atS);
    Object.assign(train, { address, fix, doubt: undefined, versionInUse: report.versionInUse ?? train.versionInUse });
    const telemetry = {
      kind: 'telemetry' as const,
      train: train.id,
      atS,
      track: trackAt(fix.segment, fix.locationM),
      km: kmOf(fix.segment, Math.min(fix.locationM, fix.segment.lengthM)),
      speedKmh: report.position?.speedKmh ?? clamp(meanKmh, 0, topSpeedKmh(stock)),
      measuredKv: report.measuredV === undefined ? undefined : report.measuredV / 1000,
      measuredA: report.measuredA,
    };
    return { train, telemetry };
  }

  /** The train whose journey has ended, if it was reporting. */
  end(address: Address, atS: number): ReportingTrain | undefined {
    const train = this.#claim(address, atS);
    if (train) train.endedS = atS;
    return train;
  }
}
