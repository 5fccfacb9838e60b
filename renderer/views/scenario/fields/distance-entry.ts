import { computed, type ComputedRef } from 'vue';
import { readDistanceKm, writeMilesAndChains } from '../../../../shared/distances.ts';
import { round } from '../../../../shared/numbers.ts';
import type { Notation } from '../../../components/ui/NumberField.vue';
import { usePreferences } from '../../../stores/preferences.ts';

const MILES_AND_CHAINS: Notation = {
  write: writeMilesAndChains,
  read(text) {
    const km = readDistanceKm(text, 'miles-chains');
    if (typeof km !== 'number') return 'Enter miles and chains, such as 58m 70ch or 58.70';
    // Whole metres where they show the same, so that typing what km 100 shows gives km 100.
    return round(km, writeMilesAndChains(round(km, 3)) === writeMilesAndChains(km) ? 3 : 6);
  },
};

/** The properties of a number field for a distance, in the unit that the user prefers. The value is always in km. */
export function useDistanceEntry(): ComputedRef<{ unit: string; notation?: Notation }> {
  const preferences = usePreferences();
  return computed(() =>
    preferences.distanceUnit === 'km' ? { unit: 'km' } : { unit: 'miles, chains', notation: MILES_AND_CHAINS },
  );
}
