import type { PowerParameter } from '../../shared/operation/messages.ts';
import { Rejection } from './sfera/rejection.ts';

/** What a train was last told. */
export interface IssuedProfile {
  /** The service's id. */
  train: string;
  /** `JP_Version`. */
  version: number;
  /** Null for the plain timetable. */
  parameter: PowerParameter | null;
}

/** Outlives the centre. */
export interface AdviceMemory {
  recall(): IssuedProfile[];
  /** Called before the profile is sent. */
  remember(profile: IssuedProfile): void;
}

const VERSION_EPOCH_MS = Date.UTC(2025, 0, 1);
/** Going above this would leave too few versions below the most that SFERA can carry. */
const MAX_FOREIGN_VERSION = 4_000_000_000;
const VERSIONS_KEPT = 32;

/**
 * Numbers each train's journey profiles. A version must rise whatever happens to the centre, so a train's first is
 * above both the last that the memory holds and the seconds since 2025, and a later one is above any that the cab
 * reports. The centre's own versions start from 1 on each run; the book translates between the two.
 */
export class AdviceBook {
  readonly #memory: AdviceMemory | undefined;
  readonly #firstVersion = Math.max(1, Math.floor((Date.now() - VERSION_EPOCH_MS) / 1000));
  readonly #recalled: Map<string, IssuedProfile>;
  readonly #issued = new Map<string, IssuedProfile>();
  /** For each train, from `JP_Version` to the centre's version. */
  readonly #centreVersions = new Map<string, Map<number, number>>();

  constructor(memory?: AdviceMemory) {
    this.#memory = memory;
    this.#recalled = new Map(memory?.recall().map((profile) => [profile.train, profile]));
  }

  /** Issues anew the advice from before a restart that still runs at this time, and returns it. */
  restore(timeS: number): PowerParameter[] {
    return [...this.#recalled.values()].flatMap(({ train, version, parameter }) => {
      if (!parameter?.windows.length || parameter.issuedAtS > timeS || parameter.validUntilS <= timeS) return [];
      this.#versionsOf(train).set(version, parameter.version);
      this.issue(train, parameter);
      return [parameter];
    });
  }

  latest(train: string): IssuedProfile | undefined {
    return this.#issued.get(train);
  }

  issue(train: string, parameter: PowerParameter | null, aboveVersion = 0): IssuedProfile {
    const lastVersion = this.#lastVersion(train);
    const profile = { train, version: Math.max(this.#firstVersion, lastVersion + 1, aboveVersion + 1), parameter };
    this.#memory?.remember(profile);
    this.#issued.set(train, profile);
    const versions = this.#versionsOf(train).set(profile.version, parameter?.version ?? 0);
    if (versions.size > VERSIONS_KEPT) versions.delete(Math.min(...versions.keys()));
    return profile;
  }

  /** Throws a `Rejection` for a version that could not be followed by higher ones. */
  checkVersionInUse(train: string | undefined, versionInUse = 0): void {
    if (versionInUse <= Math.max(MAX_FOREIGN_VERSION, train === undefined ? 0 : this.#lastVersion(train))) return;
    throw new Rejection('impossible', `no journey profile has version ${versionInUse}`);
  }

  /** The profile to give a cab that holds this version: the latest, numbered anew if the cab would ignore it. */
  profileFor(train: string, versionInUse = 0): IssuedProfile {
    const latest = this.#issued.get(train);
    return latest && latest.version >= versionInUse
      ? latest
      : this.issue(train, latest?.parameter ?? null, versionInUse);
  }

  /** 0 for a profile with no advice, or one that another centre issued. */
  centreVersion(train: string, versionInUse = 0): number {
    return this.#centreVersions.get(train)?.get(versionInUse) ?? 0;
  }

  #lastVersion(train: string): number {
    return (this.#issued.get(train) ?? this.#recalled.get(train))?.version ?? 0;
  }

  #versionsOf(train: string): Map<number, number> {
    const versions = this.#centreVersions.get(train) ?? new Map();
    this.#centreVersions.set(train, versions);
    return versions;
  }
}
