import { computed, inject, provide, type InjectionKey } from 'vue';
import { Wording } from '../../../shared/operation/wording.ts';
import type { Scenario, Supply } from '../../../shared/scenario/schema.ts';
import type { DistanceUnit } from '../../../shared/wording/quantities.ts';
import { usePreferences } from '../../stores/preferences.ts';

/** What every part of a day's screen needs, and what does not change from one second to the next. */
interface DayContext {
  readonly scenario: Scenario;
  readonly limits: Supply['limits'];
  readonly unit: DistanceUnit;
  readonly wording: Wording;
}

const KEY: InjectionKey<DayContext> = Symbol('day');

export function provideDay(scenario: () => Scenario): DayContext {
  const preferences = usePreferences();
  const wording = computed(() => new Wording(scenario(), preferences.distanceUnit));
  const context = {
    get scenario() {
      return scenario();
    },
    get limits() {
      return scenario().supply.limits;
    },
    get unit() {
      return preferences.distanceUnit;
    },
    get wording() {
      return wording.value;
    },
  };
  provide(KEY, context);
  return context;
}

export function useDay(): DayContext {
  const context = inject(KEY);
  if (!context) throw new Error('This component belongs inside one that calls provideDay');
  return context;
}
