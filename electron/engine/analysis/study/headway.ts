/** The planner's question: how close together can trains run on this feeding? */
import type { HeadwayAnswer, VariantResult } from '../../../../shared/results/study.ts';
import { POLICY_NAMES } from '../../../../shared/wording/policies.ts';
import { formatDuration, formatList } from '../../../../shared/wording/quantities.ts';

export function headwayAnswers(results: VariantResult[]): HeadwayAnswer[] {
  const withHeadway = results.filter(({ variant }) => variant.headwayS !== null);
  return Array.from(
    Map.groupBy(withHeadway, ({ variant }) => variant.feeding),
    ([feeding, own]) => {
      const byHeadway = [...Map.groupBy(own, ({ variant }) => variant.headwayS ?? 0)].sort(([a], [b]) => b - a);
      const policies = own[0].policies.map(({ id }, column) => {
        const firstFailure = byHeadway.findIndex(([, variants]) =>
          variants.some(({ policies }) => policies[column].infeasibleS > 0),
        );
        const carried = firstFailure < 0 ? byHeadway : byHeadway.slice(0, firstFailure);
        return { id, shortestHeadwayS: carried.at(-1)?.[0] ?? null };
      });
      return {
        feeding,
        policies,
        sentence: answerSentence(
          feeding,
          policies,
          byHeadway.map(([headwayS]) => headwayS),
        ),
      };
    },
  );
}

function answerSentence(feeding: string, policies: HeadwayAnswer['policies'], longestFirstS: number[]): string {
  const byAnswer = [...Map.groupBy(policies, ({ shortestHeadwayS }) => shortestHeadwayS ?? Infinity)].sort(
    ([a], [b]) => a - b,
  );
  const clauses = byAnswer.map(([headwayS, own]) => {
    const names = formatList(own.map(({ id }) => POLICY_NAMES[id]));
    if (headwayS === Infinity) return `no headway up to ${formatDuration(longestFirstS[0])} under ${names}`;
    const atEdge = headwayS === longestFirstS.at(-1) ? ' (the shortest studied)' : '';
    return `a headway of ${formatDuration(headwayS)}${atEdge} under ${names}`;
  });
  return `In every variant studied, feeding "${feeding}" carries ${clauses.join('; ')}.`;
}
