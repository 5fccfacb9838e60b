/** The one evaluator: judges a plan, a study's variant or a logged day by what its meter has seen. */
import { round } from '../../../shared/numbers.ts';
import type { Criterion, CriterionId } from '../../../shared/results/criteria.ts';
import { DEFAULT_LOW_SPELL_S, type Scenario } from '../../../shared/scenario/schema.ts';
import { toKv } from './load-flow.ts';
import type { SupplyMeter } from './meter.ts';
import { lengthOfS, type Occasion, type TimeSpan } from './spells.ts';

/** 22 kV on a 25 kV system. */
const MEAN_USEFUL_SHARE = 0.88;

/** Rounded up, so that a value just over its limit never prints as the limit. */
const ceiling = (value: number): number => Math.ceil(value * 1e3 - 1e-9) / 1e3;

export function judgeCriteria({ supply: { limits } }: Scenario, meter: SupplyMeter): Criterion[] {
  const { minKv, maxKv, nominalKv, lowSpellS = DEFAULT_LOW_SPELL_S } = limits;
  const { meanUsefulKv = round(MEAN_USEFUL_SHARE * nominalKv, 2) } = limits;
  const atMost = (
    id: CriterionId,
    unit: Criterion['unit'],
    limit: number,
    value: number | null,
    at?: Occasion,
  ): Criterion => ({
    id,
    value,
    limit,
    unit,
    met: (value ?? 0) <= limit,
    ...at,
  });
  const feeder = (id: 'feederLoad' | 'feederPeak'): Criterion => {
    const { value, at } = meter[id];
    return atMost(id, 'ratio', 1, at ? ceiling(value) : null, at);
  };
  const spell = meter.low.longest;
  const weakest = meter.weakestTrain();
  const { highest } = meter;
  return [
    {
      id: 'minVoltage',
      value: toKv(meter.lowestV),
      limit: minKv,
      unit: 'kV',
      met: meter.infeasibleS === 0,
      ...(meter.belowMinimum.spells.length > 0 && meter.lowestV >= minKv * 1e3
        ? { atS: meter.belowMinimum.spells[0].fromS }
        : meter.lowestAt),
    },
    atMost('lowSpell', 's', lowSpellS, spell ? lengthOfS(spell) : 0, spell && { ...spell.lowestAt, atS: spell.fromS }),
    atMost('maxVoltage', 'kV', maxKv, highest.at ? ceiling(highest.value / 1e3) : null, highest.at),
    {
      id: 'meanUsefulVoltage',
      value: weakest?.meanUsefulKv ?? null,
      limit: meanUsefulKv,
      unit: 'kV',
      met: (weakest?.meanUsefulKv ?? Infinity) >= meanUsefulKv,
      ...(weakest && { train: weakest.id }),
    },
    feeder('feederLoad'),
    feeder('feederPeak'),
  ];
}

/** Every time at which a criterion that decides the verdict is not met. A low spell that is too long counts whole. */
export function unmetSpans({ supply }: Scenario, meter: SupplyMeter): (TimeSpan & { id: CriterionId })[] {
  const { lowSpellS = DEFAULT_LOW_SPELL_S } = supply.limits;
  const spells: [CriterionId, TimeSpan[]][] = [
    ['minVoltage', meter.belowMinimum.spells],
    ['lowSpell', meter.low.spells.filter((spell) => lengthOfS(spell) > lowSpellS)],
    ['maxVoltage', meter.highest.over.spells],
    ['feederLoad', meter.feederLoad.over.spells],
    ['feederPeak', meter.feederPeak.over.spells],
  ];
  return spells.flatMap(([id, own]) => own.map(({ fromS, toS }) => ({ id, fromS, toS })));
}
