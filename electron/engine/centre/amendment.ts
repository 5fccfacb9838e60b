/** An operator's own advice, withdrawal or override: what it comes to, and what it would do. */
import { formatClock } from '../../../shared/clock.ts';
import { InputError } from '../../../shared/faults.ts';
import { round, sum } from '../../../shared/numbers.ts';
import type { AdviceChange } from '../../../shared/operation/commands.ts';
import type { AdvicePreview, Outlook } from '../../../shared/operation/day.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { trainName } from '../../../shared/wording/advice.ts';
import { formatDuration, formatKv, formatList } from '../../../shared/wording/quantities.ts';
import { runsOf, type Decision, type Plan, type Problem } from '../planning/problem.ts';
import { reachS } from '../train/driver.ts';
import { limitFor, NO_LIMIT, overlaps, spanOf, type Limit, type Span } from '../train/limit.ts';
import type { Motion } from '../train/motion.ts';
import { Forecast, FORECAST_STEP_S } from './forecast.ts';
import { DELIVERY_S, NOTICE_S, openFromM, type Circumstances, type Prospect } from './outlook.ts';

export interface Amendment {
  motion: Motion;
  removed?: Limit;
  added: Limit[];
  barred: Span[];
}

/** A lower limit, or one on a new stretch, needs notice like any other: until then the old one holds. */
export function amend(
  { timeS, flow, referenceV }: Circumstances,
  target: { motion: Motion; limit?: Limit } | undefined,
  change: AdviceChange,
): Amendment {
  const refuse = (place: string, cause: string): never => {
    throw new InputError({ place, cause, path: [place] });
  };
  const missing = (): never =>
    change.kind === 'advise'
      ? refuse('train', 'it is not a timetabled train that is running or due')
      : refuse('advisory', 'it has ended, or the plan has moved on');
  const { motion, limit: removed } = target ?? missing();
  const replaced = removed ? [removed] : [];
  if (change.kind === 'withdraw') return { motion, removed, added: [], barred: replaced };

  // The two places may come in either order.
  const [fromKm, toKm] = [Math.min(change.fromKm, change.toKm), Math.max(change.fromKm, change.toKm)];
  if (fromKm === toKm) refuse('toKm', 'the window must end at another place than it starts');
  if (toKm * 1e3 > flow.network.lengthM + 1)
    refuse(toKm === change.toKm ? 'toKm' : 'fromKm', `the route ends at km ${flow.network.lengthM / 1e3}`);
  const wanted = spanOf(motion.journey.train, { fromKm, toKm });
  const { startM, endM } = motion.journey;
  if (!overlaps(wanted, { fromM: Math.max(startM, motion.atM), toM: endM })) {
    refuse('fromKm', 'the window is not on what is left of this journey');
  }
  const barred = [...replaced, wanted];
  if (change.cap === 1) return { motion, removed, added: [], barred };

  const noticeM = openFromM(motion, timeS + NOTICE_S + DELIVERY_S);
  const held = removed ?? NO_LIMIT;
  const soon = { fromM: Math.max(wanted.fromM, held.fromM), toM: Math.min(wanted.toM, held.toM, noticeM) };
  const carriesOn = motion.limits.includes(held) && soon.fromM < soon.toM;
  const later = { fromM: Math.max(wanted.fromM, noticeM), toM: wanted.toM };
  const parts: [Span, number][] = later.fromM < later.toM ? [[later, change.cap]] : [];
  if (carriesOn && change.cap >= held.cap && soon.toM === later.fromM)
    parts[0] = [{ ...wanted, fromM: soon.fromM }, change.cap];
  else if (carriesOn) parts.unshift([soon, Math.max(change.cap, held.cap)]);
  if (parts.length === 0) refuse('toKm', `the train is through this window within the ${NOTICE_S} s of notice`);
  const added = parts.map(([span, cap]) => limitFor(motion.journey.train.stock, { ...span, cap }, referenceV));
  return { motion, removed, added, barred };
}

/** The prospects, were an amendment made. */
export function amended(prospects: readonly Prospect[], { motion, removed, added, barred }: Amendment): Prospect[] {
  return prospects.map((prospect) => {
    if (prospect.motion !== motion) return prospect;
    return {
      ...prospect,
      motion: motion.clone().hold([...motion.limits.filter((limit) => limit !== removed), ...added]),
      barred: [...prospect.barred, ...barred],
      draft: prospect.draft.filter((window) => !barred.some((span) => overlaps(span, window))),
    };
  });
}

/** The two problems have the same trains. `subject` is the one that the change itself is about. */
export function preview(
  present: Problem,
  changed: Problem,
  planner: (problem: Problem) => Decision,
  subject?: string,
): AdvicePreview {
  const { plan } = planner(changed);
  const [before, after, replanned] = [outlook(present), outlook(changed), outlook(changed, plan)];
  const othersAdvised = present.free
    .filter(
      ({ id }, train) =>
        id !== subject &&
        plan[train].length > 0 &&
        JSON.stringify(plan[train]) !== JSON.stringify(present.draft?.[train]),
    )
    .map(({ id }) => id);
  const sentence = describe(present.scenario, after, replanned, othersAdvised);
  const startS = present.horizon.fromS - (present.horizon.fromS % FORECAST_STEP_S);
  return { startS, stepS: FORECAST_STEP_S, before, after, replanned, othersAdvised, sentence };
}

function outlook(problem: Problem, plan: Plan = problem.draft ?? []): Outlook {
  const runs = runsOf(problem, plan);
  const delaysS = runs.map(({ train: { start, referenceV }, windows }) => {
    const limits = [
      ...start.limits,
      ...windows.map((window) => limitFor(start.journey.train.stock, window, referenceV)),
    ];
    return limits.length > 0 ? reachS(start, limits) - reachS(start, []) : 0;
  });
  const forecast = new Forecast(problem, runs, false);
  return {
    lowest: forecast.lowest,
    infeasibleS: forecast.infeasibleS,
    delayS: round(sum(delaysS), 1),
    minKv: forecast.trendKv(),
    feeders: forecast.feederPeaks(),
  };
}

function describe(scenario: Scenario, after: Outlook, replanned: Outlook, others: string[]): string {
  const limit = formatKv(scenario.supply.limits.minKv, 1);
  if (!after.lowest) return 'No train runs within the forecast.';
  const lowest = `${formatKv(after.lowest.kv)} at ${formatClock(after.lowest.atS)}`;
  const effect = after.infeasibleS
    ? `The voltage would be below ${limit} for ${formatDuration(after.infeasibleS)}, down to ${lowest}.`
    : `The voltage would stay above ${limit}; its lowest would be ${lowest}.`;
  const names = formatList(others.map((train) => trainName(scenario, train)));
  if (replanned.infeasibleS === 0)
    return names ? `${effect} The centre would advise ${names} to take up the slack.` : effect;
  const left = formatDuration(replanned.infeasibleS);
  return names
    ? `${effect} Advising ${names} would still leave ${left}.`
    : `${effect} No other advice would prevent it.`;
}
