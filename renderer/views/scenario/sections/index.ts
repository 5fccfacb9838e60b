import type { Component } from 'vue';
import type { Path } from '../../../../shared/validation/structure.ts';
import ControlSection from './ControlSection.vue';
import EquipmentSection from './EquipmentSection.vue';
import FeedingsSection from './FeedingsSection.vue';
import LineSection from './LineSection.vue';
import ProfileSection from './ProfileSection.vue';
import RouteSection from './RouteSection.vue';
import StockSection from './StockSection.vue';
import TimetableSection from './TimetableSection.vue';

/** `holds` matches the paths of the values that a section edits. */
export const SECTIONS: { value: string; label: string; holds: RegExp; component: Component }[] = [
  { value: 'route', label: 'Route', holds: /^(name|route\.(lengthKm|tracks|stations))/, component: RouteSection },
  {
    value: 'profile',
    label: 'Speeds and gradients',
    holds: /^route\.(speedLimits|gradients)/,
    component: ProfileSection,
  },
  {
    value: 'equipment',
    label: 'Equipment',
    holds: /^supply\.(feeders|neutral|paralleling|auto|otherLoads)/,
    component: EquipmentSection,
  },
  { value: 'line', label: 'Line and limits', holds: /^supply\.(frequencyHz|limits|line)/, component: LineSection },
  { value: 'feedings', label: 'Feedings', holds: /^supply\.feedings/, component: FeedingsSection },
  { value: 'stock', label: 'Rolling stock', holds: /^rollingStock/, component: StockSection },
  { value: 'timetable', label: 'Timetable', holds: /^(timetable|timingLoads)/, component: TimetableSection },
  { value: 'control', label: 'Control', holds: /^control/, component: ControlSection },
];

export function sectionOf(path: Path = []): string {
  return (SECTIONS.find(({ holds }) => holds.test(path.join('.'))) ?? SECTIONS[0]).value;
}
