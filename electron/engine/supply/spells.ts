/** What the meter keeps of a quantity that is read once a second: its spells in a band, and its highest value. */
import type { Criterion } from '../../../shared/results/criteria.ts';
import type { BandTime } from '../../../shared/results/supply.ts';

export type Occasion = Pick<Criterion, 'atS' | 'train' | 'km' | 'feeder'>;

/** Both ends inclusive. */
export interface TimeSpan {
  fromS: number;
  toS: number;
}

interface LoggedSpell extends TimeSpan {
  lowestV: number;
  lowestAt?: Occasion;
}

export const lengthOfS = ({ fromS, toS }: TimeSpan): number => toS - fromS + 1;

export class SpellLog {
  readonly spells: LoggedSpell[] = [];
  longest?: LoggedSpell;
  private totalS = 0;

  get time(): BandTime {
    return { totalS: this.totalS, longestS: this.longest ? lengthOfS(this.longest) : 0 };
  }

  /** Notes a second that is in the band, and returns the spell that it is part of. */
  add(timeS: number): LoggedSpell {
    let spell = this.spells.at(-1);
    if (spell?.toS !== timeS - 1) this.spells.push((spell = { fromS: timeS, toS: timeS, lowestV: Infinity }));
    spell.toS = timeS;
    this.totalS++;
    if (!this.longest || lengthOfS(spell) > lengthOfS(this.longest)) this.longest = spell;
    return spell;
  }
}

export class Peak {
  value = -Infinity;
  /** Undefined until there has been a value. */
  at?: Occasion;
  readonly over = new SpellLog();

  add(timeS: number, value: number, limit: number, occasion: () => Occasion): void {
    if (value > limit) this.over.add(timeS);
    if (value > this.value) [this.value, this.at] = [value, occasion()];
  }
}
