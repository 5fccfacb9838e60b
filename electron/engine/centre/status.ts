/** The one line that says whether to act. */
import { formatClock } from '../../../shared/clock.ts';
import type { Alarm, DayAdvisory } from '../../../shared/operation/events.ts';
import type { Sight, Status } from '../../../shared/operation/frame.ts';
import { ALARM_TITLES, type Wording } from '../../../shared/operation/wording.ts';
import type { Dip } from '../../../shared/results/plan.ts';
import { formatCount, formatKv, formatList, formatPercent } from '../../../shared/wording/quantities.ts';
import type { Centre } from './centre.ts';

const TRAINS_NAMED = 3;

export function statusOf(centre: Centre, sight: Sight, alarms: Alarm[], words: Wording): Status {
  if (sight.blind) {
    const cause = centre.observer.doubt ?? `${sight.unheard} of ${formatCount(sight.running, 'train')} not reporting`;
    const text = `${cause[0].toUpperCase()}${cause.slice(1)}. Figures are estimates.`;
    const { response } = alarms.find(({ kind }) => kind === 'not-seeing') ?? {};
    return { kind: 'unseen', text, ...(response && { response }), action: null };
  }
  // To acknowledge a medium alarm is to have taken it in hand. A high one stands until its cause has gone, and
  // shelving silences a breach without making the line normal.
  const pressing = alarms
    .filter(
      ({ clearedAtS, shelvedUntilS, priority, kind }) =>
        clearedAtS === null && (shelvedUntilS === null || kind === 'breach') && priority !== 'low',
    )
    .filter(
      ({ priority, acknowledgedAtS, kind }) =>
        priority === 'high' || acknowledgedAtS === null || kind === 'forecast-breach',
    )
    .sort((a, b) => Number(b.priority === 'high') - Number(a.priority === 'high'))
    .at(0);
  if (pressing) {
    const { kind, message, response, action = null, id } = pressing;
    return { kind: 'act', text: `${ALARM_TITLES[kind]}: ${message}.`, response, action, alarm: id };
  }

  const advice = centre.book.advisories.filter(({ state }) => !['ended', 'withdrawn', 'shadow'].includes(state));
  const { advised, unadvised } = centre.forecasts;
  const where = ({ minKv, atS, km }: Dip): string =>
    `${formatKv(minKv, 1)} at ${formatClock(atS).slice(0, 5)}, ${words.place(Math.round(km))}`;
  const [next] = unadvised.dips;
  const left = centre.settings.policy === 'uncontrolled' ? undefined : advised.dips.at(0);
  const seeking = left ? `Looking for advice that prevents ${where(left)}.` : '';
  if (advice.length > 0) {
    const isOwn = advice.every(({ source }) => source === 'operator');
    const isCured = next !== undefined && !(left && left.fromS <= next.toS);
    const cause = isOwn ? "The operator's advice" : isCured ? `Without advice, ${where(next)}` : 'Low margin';
    const text = `${cause}: ${describe(advice, centre.timeS, words)}. ${seeking}`.trim();
    return { kind: 'handled', text, action: null };
  }
  if (left) return { kind: 'handled', text: seeking, action: null };
  const ahead = advised.lowest
    ? `Lowest in the next 15 minutes: ${formatKv(advised.lowest.kv, 1)}.`
    : 'No train is due.';
  return { kind: 'normal', text: ahead, action: null };
}

function describe(advice: DayAdvisory[], timeS: number, words: Wording): string {
  const sent = advice.filter(({ state }) => state !== 'planned');
  const shown = sent.length > 0 ? sent : advice;
  const byTrain = [...Map.groupBy(shown, ({ train }) => train)];
  const who =
    byTrain.length > TRAINS_NAMED
      ? formatCount(byTrain.length, 'train')
      : formatList(
          byTrain.map(
            ([train, own]) => `${words.train(train)} to ${formatPercent(Math.min(...own.map(({ cap }) => cap)))}`,
          ),
        );
  const untilS = Math.ceil(Math.max(timeS + 1, ...shown.map(({ expectedToS }) => expectedToS)) / 60) * 60;
  return `${sent.length > 0 ? 'limiting' : 'will limit'} ${who}, until ${formatClock(untilS).slice(0, 5)}`;
}
