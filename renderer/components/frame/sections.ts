import { ChartSpline, CircleHelp, Grid3x3, Library, MonitorDot, Route, Settings } from 'lucide-vue-next';

/** The navigation, in order. Alt with an item's number, counted from 1, goes to it. */
export const SECTIONS = [
  { name: 'compare', label: 'Compare', icon: ChartSpline },
  { name: 'room', label: 'Control room', icon: MonitorDot },
  { name: 'study', label: 'Study', icon: Grid3x3 },
  { name: 'scenario', label: 'Scenario', icon: Route },
  { name: 'library', label: 'Library', icon: Library },
  { name: 'settings', label: 'Settings', icon: Settings },
  { name: 'help', label: 'Help', icon: CircleHelp },
];
