/** Turns a plan into advisories, each with the dip that it prevents. */
import { round } from '../../../shared/numbers.ts';
import type { Advisory, AdvisoryReason, Dip } from '../../../shared/results/plan.ts';
import { runJourney, type CapWindow } from '../running/run.ts';
import { traceRun } from '../running/trace.ts';
import { LoadFlow } from '../supply/load-flow.ts';
import { describeDipAt, DIP_GAP_S } from './dips.ts';
import { entryS } from './ledger.ts';
import type { Problem } from './problem.ts';
import type { Score } from './score.ts';
import { spellsBelow, Traffic } from './traffic.ts';

/** A second counts as worse without an advisory if it is lower by this much. */
const WORSE_BY_V = 0.1;

type Explain = (train: number, window: CapWindow) => AdvisoryReason | null;

/** The reason is the lowest dip that withdrawing that one advisory would bring, with the rest of the plan kept. */
export function advisoriesByWithdrawal(problem: Problem, score: Score, aimV: number): Advisory[] {
  const flow = new LoadFlow(problem.network);
  // A train is never later for losing a cap, so it stays within the seconds that the plan's traffic knows.
  const traffic = new Traffic(score.traffic.traces);
  return listAdvisories(score, (train, window) => {
    const planned = traffic.traces[train];
    const { journey, windows } = planned.run;
    traffic.traces[train] = traceRun(
      runJourney(
        journey,
        windows.filter((other) => other !== window),
        planned.run,
      ),
    );
    const fromS = Math.max(planned.firstS, Math.floor(entryS(planned.run, window)));
    const withoutV = new Float64Array(Math.max(0, planned.lastS - fromS + 1));
    let worst = -1;
    for (let index = 0; index < withoutV.length; index++) {
      traffic.load(flow, fromS + index);
      withoutV[index] = flow.solve();
      const worse = withoutV[index] < score.lowestV[fromS + index - traffic.firstS] - WORSE_BY_V;
      if (worse && (worst < 0 || withoutV[index] < withoutV[worst])) worst = index;
    }
    let reason = null;
    if (worst >= 0) {
      const atS = fromS + worst;
      const spell = spellsBelow(withoutV, fromS, aimV, DIP_GAP_S).find(({ fromS, toS }) => fromS <= atS && atS <= toS);
      reason = reasonFor(journey.train.id, describeDipAt(traffic, flow, spell ?? { fromS: atS, toS: atS }, atS));
    }
    traffic.traces[train] = planned;
    return reason;
  });
}

/** A blanket limit is not chosen train by train: its reason is the lowest uncontrolled dip that the train adds to. */
export function advisoriesByBlame(score: Score, uncontrolledDips: Dip[]): Advisory[] {
  const lowestFirst = uncontrolledDips.toSorted((a, b) => a.minKv - b.minKv);
  return listAdvisories(score, (train, { fromM, toM }) => {
    const { id } = score.traffic.traces[train].run.journey.train;
    const dip = lowestFirst.find(
      ({ km, causes }) => km * 1e3 >= fromM && km * 1e3 <= toM && causes.some((cause) => cause.train === id),
    );
    return dip ? reasonFor(id, dip) : null;
  });
}

function reasonFor(id: string, dip: Dip): AdvisoryReason {
  return { dip, share: dip.causes.find(({ train }) => train === id)?.share ?? 0 };
}

/** In the order in which they come into force. */
function listAdvisories({ traffic }: Score, explain: Explain): Advisory[] {
  return traffic.traces
    .flatMap(({ run }, train) => run.windows.map((window) => ({ run, train, window, fromS: entryS(run, window) })))
    .sort((a, b) => a.fromS - b.fromS)
    .map(({ run, train, window }) => ({
      train: run.journey.train.id,
      cap: window.cap,
      fromKm: round(window.fromM / 1e3, 4),
      toKm: round(window.toM / 1e3, 4),
      reason: explain(train, window),
    }));
}
