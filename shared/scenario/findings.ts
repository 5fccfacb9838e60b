import type { Fault } from '../faults.ts';
import { faultAt } from '../validation/shape.ts';
import { quote, unknownName, type Path } from '../validation/structure.ts';
import type { Scenario } from './schema.ts';

/** Past this many, wording each one would only slow the refusal. */
const MAX_FINDINGS = 1000;

/**
 * Collects what the checks between keys find. They also run on a salvaged scenario, where a faulty number is NaN and
 * a faulty name is '': a check states the condition that is wrong, so that neither raises a second fault.
 */
export class Findings {
  readonly faults: Fault[] = [];
  readonly warnings: Fault[] = [];
  readonly #scenario: Scenario;

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
  }

  fault(path: Path, cause: string): void {
    if (this.faults.length < MAX_FINDINGS) this.faults.push(faultAt(this.#scenario, path, cause));
  }

  warn(path: Path, cause: string): void {
    if (this.warnings.length < MAX_FINDINGS) this.warnings.push(faultAt(this.#scenario, path, cause));
  }

  /** Lists that share one set of names pass the same `seen`. */
  requireUniqueIds(path: Path, items: { id: string }[], seen = new Map<string, string>()): void {
    items.forEach(({ id }, index) => {
      const first = seen.get(id);
      if (first) this.fault([...path, index, 'id'], `duplicate id ${quote(id)}, already used by ${first}`);
      else if (id) seen.set(id, `${path.join('.')}[${index}]`);
    });
  }

  /** Returns the check of a reference to one of these items. */
  referenceTo(kind: string, items: { id: string }[]): (path: Path, id: string) => void {
    const ids = new Set(items.map(({ id }) => id));
    return (path, id) => {
      if (!id || ids.has(id) || ids.has('') || this.faults.length >= MAX_FINDINGS) return;
      this.fault(path, unknownName(kind, id, [...ids]));
    };
  }

  requireOnRoute(path: Path, km: number): void {
    const { lengthKm } = this.#scenario.route;
    if (km > lengthKm) this.fault(path, `km ${km} is outside the route, which ends at km ${lengthKm}`);
  }

  requireAscending<Key extends string>(path: Path, rows: Record<Key, number>[], key: Key): void {
    for (let index = 1; index < rows.length; index++) {
      const [before, value] = [rows[index - 1][key], rows[index][key]];
      if (value <= before)
        this.fault([...path, index, key], `rows must rise in ${key}, but ${value} follows ${before}`);
    }
  }
}
