/** An operator's withdrawal or override: what it comes to, and what it would do. */
import { formatClock } from '../../../../shared/clock.ts';
import { InputError } from '../../../../shared/faults.ts';
import { round, sum } from '../../../../shared/numbers.ts';
import type { AdviceChange } from '../../../../shared/operation/commands.ts';
import type { AdvicePreview, Outlook } from '../../../../shared/operation/day.ts';
import type { Scenario } from '../../../../shared/scenario/schema.ts';
import { trainName } from '../../../../shared/wording/advice.ts';
import { formatDuration, formatKv, formatList } from '../../../../shared/wording/quantities.ts';
import { limitFor, overlaps, spanOf, type Limit, type Span } from '../limit.ts';
import type { Motion } from '../motion.ts';
import type { Traffic } from '../traffic.ts';
import { forecast, FORECAST_STEP_S } from './forecast.ts';
import { arrivalS, DELIVERY_S, following, NOTICE_S, openFromM, unhindered } from './situation.ts';
import type { Plan, Policy, Situation } from './situation.ts';

/** A preview gives the policy this many re-plans in which to take up the slack. */
const PREVIEW_REPLANS = 4;

export interface Amendment {
  motion: Motion;
  removed: Limit;
  added: Limit[];
  barred: Span[];
}

/** A lower limit, or one on a new stretch, needs notice like any other: until then the old one holds. */
export function amend(
  { traffic, flow, limitUnit }: Situation,
  target: { motion: Motion; limit: Limit } | undefined,
  change: AdviceChange,
  referenceV: number,
): Amendment {
  const refuse = (place: string, cause: string): never => {
    throw new InputError({ place, cause, path: [place] });
  };
  const { motion, limit: removed } = target ?? refuse('advisory', 'it has ended, or the plan has moved on');
  if (change.kind === 'withdraw') return { motion, removed, added: [], barred: [removed] };

  if (change.fromKm >= change.toKm) refuse('toKm', 'the window must end at a higher km than it starts');
  if (change.toKm * 1e3 > flow.network.lengthM + 1)
    refuse('toKm', `the route ends at km ${flow.network.lengthM / 1e3}`);
  const wanted = spanOf(motion.course.train, change);
  const { startM, endM } = motion.course.journey;
  if (!overlaps(wanted, { fromM: Math.max(startM, motion.atM), toM: endM })) {
    refuse('fromKm', 'the window is not on what is left of this journey');
  }
  const barred = [removed, wanted];
  if (change.cap === 1) return { motion, removed, added: [], barred };

  const noticeM = openFromM({ motion, openS: traffic.timeS + NOTICE_S + DELIVERY_S }, traffic.timeS);
  const soon = { fromM: Math.max(wanted.fromM, removed.fromM), toM: Math.min(wanted.toM, removed.toM, noticeM) };
  const carriesOn = motion.limits.includes(removed) && soon.fromM < soon.toM;
  const later = { fromM: Math.max(wanted.fromM, noticeM), toM: wanted.toM };
  const parts: [Span, number][] = later.fromM < later.toM ? [[later, change.cap]] : [];
  if (carriesOn && change.cap >= removed.cap && soon.toM === later.fromM)
    parts[0] = [{ ...wanted, fromM: soon.fromM }, change.cap];
  else if (carriesOn) parts.unshift([soon, Math.max(change.cap, removed.cap)]);
  if (parts.length === 0) refuse('toKm', `the train is through this window within the ${NOTICE_S} s of notice`);
  const added = parts.map(([span, cap]) => limitFor(motion.stock, span, cap, limitUnit, referenceV));
  return { motion, removed, added, barred };
}

export function preview(
  scenario: Scenario,
  situation: Situation,
  plan: Plan,
  { motion, removed, added, barred }: Amendment,
  policy: Policy,
): AdvicePreview {
  const { course } = motion;
  const { flow } = situation;
  const traffic = following(situation.traffic, new Map([[course, added]]), [removed]);
  const allowed = (plan.get(course) ?? []).filter((limit) => !barred.some((span) => overlaps(span, limit)));
  const kept: Plan = new Map(plan).set(course, allowed);

  const latitudes = new Map(situation.latitudes);
  const latitude = latitudes.get(course);
  if (latitude) {
    const amended = latitude.motion.clone();
    amended.limits = [...amended.limits.filter((limit) => limit !== removed), ...added];
    latitudes.set(course, { ...latitude, motion: amended, releasable: [], barred: [...latitude.barred, ...barred] });
  }
  const held = forecast(traffic.clone(), flow);
  let replan = kept;
  for (let round = 0; round < PREVIEW_REPLANS; round++) {
    replan = policy.copy().propose({ ...situation, traffic, latitudes }, replan, { held, unadvised: held }).plan;
  }

  const before = outlook(situation, following(situation.traffic, plan));
  const after = outlook(situation, following(traffic, kept));
  const replanned = outlook(situation, following(traffic, replan));
  const othersAdvised = [...replan]
    .filter(([other, limits]) => other !== course && limits.some((limit) => !plan.get(other)?.includes(limit)))
    .map(([{ train }]) => train.id);
  const sentence = describe(scenario, after, replanned, othersAdvised);
  return { startS: held.startS, stepS: FORECAST_STEP_S, before, after, replanned, othersAdvised, sentence };
}

function outlook({ flow }: Situation, traffic: Traffic): Outlook {
  const delaysS = traffic.all
    .filter(({ limits }) => limits.length > 0)
    .map((motion) => {
      const free = unhindered(motion, traffic.running.includes(motion));
      return arrivalS(free, traffic.timeS, motion.limits) - arrivalS(free, traffic.timeS, []);
    });
  const { lows, infeasibleS, minKv } = forecast(traffic, flow);
  const [lowest = null] = lows.filter((low) => low !== null).sort((a, b) => a.kv - b.kv);
  return { lowest, infeasibleS, delayS: round(sum(delaysS), 1), minKv };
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
