/**
 * What is wrong at this second. An alarm means that somebody must act, and says how; what the centre is
 * handling is status. An alarm that is active is held by a deadband, so that it does not chatter.
 */
import { formatClock } from '../../../shared/clock.ts';
import type { Alarm, AlarmKind } from '../../../shared/operation/events.ts';
import type { FeederFrame, LowPoint, Sight, TrainFrame } from '../../../shared/operation/frame.ts';
import { describeLoad, METER_FAULT_WORDS, type Wording } from '../../../shared/operation/wording.ts';
import { formatCount, formatKv, formatList, formatStretch } from '../../../shared/wording/quantities.ts';
import { isSameFeeding } from '../corridor/feedings.ts';
import type { AlarmBoard, Condition } from './alarm-board.ts';
import type { Centre } from './centre.ts';
import { METER_SHARE } from './observer.ts';
import { suggest } from './suggestion.ts';

const DEADBAND_KV = 0.2;
const DEADBAND_OF_RATING = 0.05;
/** A breach that the plan leaves is final once it is this close, and the search has left it for a while. */
const UNCURED = { withinS: 120, forS: 20 };
const OVERLOAD_ADVICE_S = 240;

export interface Readings {
  centre: Centre;
  sight: Sight;
  lows: (LowPoint | null)[];
  trains: TrainFrame[];
  feeders: FeederFrame[];
  /** Feeders that have gone out of service with no word from the operator. */
  tripped: ReadonlySet<string>;
}

export function findConditions(readings: Readings, board: AlarmBoard, words: Wording): Condition[] {
  return [
    ...sightConditions(readings, words),
    ...voltageConditions(readings, board, words),
    ...supplyConditions(readings, board, words),
  ];
}

function sightConditions({ centre, sight }: Readings, words: Wording): Condition[] {
  const { tracker, observer, compliance, book, timeS } = centre;
  if (observer.doubt) {
    const response = 'Check the supply with the electrical controller.';
    return [{ kind: 'not-seeing', subject: 'the railway', train: null, message: observer.doubt, response }];
  }
  if (sight.blind) {
    const message = `${sight.unheard} of ${formatCount(sight.running, 'train')} that should be running ${sight.unheard > 1 ? 'are' : 'is'} not reporting`;
    const response = 'Check the link to the trains. Until it is back, protect the supply by the standing instructions.';
    return [{ kind: 'not-seeing', subject: 'the railway', train: null, message, response }];
  }
  return tracker.running.flatMap((train): Condition[] => {
    const { id, journey } = train.motion;
    const name = words.train(id);
    const about = (kind: AlarmKind, text: string, response: string): Condition[] => [
      { kind, subject: name, train: id, message: `${name} ${text}`, response },
    ];
    const fault = observer.screen.faultOf(id);
    if (tracker.isSilent(train)) {
      const text = train.report
        ? `has not reported since ${formatClock(train.report.atS)}`
        : 'is due, and has not reported';
      return about('link-lost', text, 'It cannot be advised. If it is running, give any limit by voice.');
    }
    if (compliance.isOffending(train))
      return about('advice-not-followed', 'draws more than its limit', 'Call the driver.');
    if (journey.train.listed && book.adviceOf(journey.train).isUnresponsive(timeS)) {
      return about('advice-not-followed', 'has not confirmed its advice', 'Give the driver the limit by voice.');
    }
    return fault
      ? about(
          'bad-meter',
          `has a voltmeter that ${METER_FAULT_WORDS[fault]}`,
          'Its voltage is computed instead. Report the meter.',
        )
      : [];
  });
}

/** One for each section at most: the gravest of a breach, one that advice cannot prevent, and one that nothing is preventing. */
function voltageConditions({ centre, sight, lows }: Readings, board: AlarmBoard, words: Wording): Condition[] {
  const { forecasts, timeS, settings, observer } = centre;
  const { sections, limits } = observer.flow.network;
  const advises = settings.policy !== 'uncontrolled' && !settings.shadow;
  const seen = ({ kv, train, km }: Omit<LowPoint, 'atS'>): string =>
    `${formatKv(kv)} at ${words.train(train)}, ${words.place(km)}`;
  const startAdvising = (): Pick<Alarm, 'response' | 'action'> =>
    settings.shadow
      ? {
          response: 'Leave shadow mode, or limit the trains by voice.',
          action: { label: 'Leave shadow mode', command: { kind: 'shadow', shadow: false } },
        }
      : {
          response: 'Let Headroom advise the trains, or limit them by voice.',
          action: { label: 'Advise by the targeted policy', command: { kind: 'policy', policy: 'targeted' } },
        };

  return sections.flatMap((section, index): Condition[] => {
    const [now, ahead] = [lows[index], forecasts.told.lows[index]];
    const left = forecasts.advised.dips.find(
      ({ km, toS }) => km >= section.fromKm && km <= section.toKm && toS >= timeS,
    );
    if (Math.min(now?.kv ?? Infinity, ahead?.kv ?? Infinity) >= limits.minV / 1e3 + DEADBAND_KV && !left) return [];
    const subject = formatStretch(section);
    const levelKv = (kind: AlarmKind): number => limits.minV / 1e3 + (board.isActive(kind, subject) ? DEADBAND_KV : 0);
    const remedy = (): Pick<Alarm, 'response' | 'action'> => {
      if (!advises) return startAdvising();
      const action =
        left &&
        suggest(
          centre.forecasts.told.timeline,
          left.causes.map(({ train }) => train),
          left.toS,
          words,
        );
      return {
        response: `${action ? 'Limit a train further, or hold one' : 'Hold a train'} at a signal. Restore a feeder if you can.`,
        action,
      };
    };

    if (now && now.kv < levelKv('breach') && (now.measured || !sight.blind)) {
      return [
        {
          kind: 'breach',
          subject,
          train: now.train,
          message: `${seen(now)}, ${now.measured ? 'measured' : 'computed'}`,
          ...remedy(),
        },
      ];
    }
    if (sight.blind) return [];
    if (advises && left && left.fromS <= timeS + UNCURED.withinS && timeS - centre.uncuredSinceS >= UNCURED.forS) {
      const causes = formatList(left.causes.slice(0, 2).map(({ train }) => words.train(train)));
      const message = `the best advice leaves ${formatKv(left.minKv)} at ${formatClock(left.atS)}, mostly from ${causes}`;
      return [{ kind: 'no-compliant-plan', subject, train: left.causes[0]?.train ?? left.train, message, ...remedy() }];
    }
    if (advises || !ahead || ahead.kv >= limits.minV / 1e3) return [];
    return [
      {
        kind: 'forecast-breach',
        subject,
        train: ahead.train,
        message: `${seen(ahead)}, at ${formatClock(ahead.atS)}`,
        ...startAdvising(),
      },
    ];
  });
}

function supplyConditions(
  { centre, sight, trains, feeders, tripped }: Readings,
  board: AlarmBoard,
  words: Wording,
): Condition[] {
  const { observer, timeS } = centre;
  const { network } = observer.flow;
  const conditions = Array.from(tripped, (id): Condition => {
    const response = 'Tell the electrical controller. Headroom already plans on the new feeding.';
    return { kind: 'feeder-trip', subject: id, train: null, message: `${id} is out of service`, response };
  });

  const { feeding, finder } = observer;
  if (!isSameFeeding(feeding, finder.told)) {
    conditions.push({
      kind: 'feeding-mismatch',
      subject: 'the supply',
      train: null,
      message: `the measurements fit the feeding “${feeding.id}”, and not “${finder.told.id}”`,
      response: 'Headroom already plans on it. Check with the electrical controller, and confirm it.',
      action: { label: `Confirm the feeding “${feeding.id}”`, command: { kind: 'feeding', feeding: feeding.id } },
    });
  }

  for (const { id, km, voltageKv } of trains) {
    const levelKv = (network.limits.maxV / 1e3) * (1 + METER_SHARE);
    if (voltageKv === null || voltageKv < levelKv - DEADBAND_KV) continue;
    const subject = formatStretch(network.sections[network.sectionAt(km * 1e3)]);
    if (voltageKv <= levelKv && !board.isActive('overvoltage', subject)) continue;
    const message = `${formatKv(voltageKv)} at ${words.train(id)}, ${words.place(km)}`;
    conditions.push({
      kind: 'overvoltage',
      subject,
      train: id,
      message,
      response: 'Ask the electrical controller to lower the source voltage.',
    });
  }

  for (const { id, rms1MinMva, rms30MinMva = 0, ratingMva, shortRatingMva } of sight.blind ? [] : feeders) {
    const share = 1 - (board.isActive('feeder-overload', id) ? DEADBAND_OF_RATING : 0);
    const isShort = rms1MinMva > (shortRatingMva ?? Infinity) * share;
    if (!isShort && rms30MinMva <= (ratingMva ?? Infinity) * share) continue;
    const load = isShort
      ? describeLoad(rms1MinMva, 'a minute', shortRatingMva)
      : describeLoad(rms30MinMva, '30 minutes', ratingMva);
    const message = `${id} carries ${load}`;
    const section = network.sections.findIndex((own) => own.feeders.some((feeder) => feeder.id === id));
    const heaviest = trains
      .filter(({ km }) => network.sectionAt(km * 1e3) === section)
      .sort((a, b) => b.powerKw - a.powerKw);
    conditions.push({
      kind: 'feeder-overload',
      priority: isShort ? 'high' : 'medium',
      subject: id,
      train: null,
      message,
      response: 'Limit the heaviest trains in its section, or share its load with another feeder.',
      action: suggest(
        centre.forecasts.told.timeline,
        heaviest.map((train) => train.id),
        timeS + OVERLOAD_ADVICE_S,
        words,
      ),
    });
  }
  return conditions;
}
