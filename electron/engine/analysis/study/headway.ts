/** The planner's question: how close together can trains run on this feeding? */
import { isCompliant } from '../../../../shared/results/criteria.ts';
import type { HeadwayAnswer, VariantResult } from '../../../../shared/results/study.ts';
import { POLICY_NAMES } from '../../../../shared/wording/policies.ts';
import { formatCount, formatDuration, formatList } from '../../../../shared/wording/quantities.ts';

/** `timetabled` is the number of trains in the scenario. */
export function headwayAnswers(results: VariantResult[], timetabled: number): HeadwayAnswer[] {
  const withHeadway = results.filter(({ variant }) => variant.headwayS !== null);
  return Array.from(
    Map.groupBy(withHeadway, ({ variant }) => variant.feeding),
    ([feeding, own]) => {
      const byHeadway = [...Map.groupBy(own, ({ variant }) => variant.headwayS ?? 0)].sort(([a], [b]) => b - a);
      const policies = own[0].policies.map(({ id }, column) => {
        const firstFailure = byHeadway.findIndex(([, variants]) =>
          variants.some(({ policies }) => !isCompliant(policies[column])),
        );
        const carried = firstFailure < 0 ? byHeadway : byHeadway.slice(0, firstFailure);
        return { id, shortestHeadwayS: carried.at(-1)?.[0] ?? null };
      });
      const counts = own.flatMap(({ variant: { trains } }) => (trains === 'full' ? [] : (trains ?? timetabled)));
      const fullLine = counts.length < own.length;
      const headways = describeHeadways(policies, byHeadway[0][0], byHeadway[byHeadway.length - 1][0]);
      const most = Math.max(...counts);
      const trains = `${counts.every((count) => count === most) ? '' : 'up to '}${formatCount(most, 'train')}`;
      // A study from release 1.0 reads as it did then, with a caution beside it.
      if (own.some(({ standing }) => !standing)) {
        const sentence = `In every variant studied, feeding "${feeding}" carries ${headways}.`;
        return { feeding, fullLine, policies, sentence, caution: `That was with only ${trains}, not a full line.` };
      }
      const sentence = fullLine
        ? `On a full line, in every variant studied, feeding "${feeding}" carries ${headways}.`
        : `With only ${trains}, feeding "${feeding}" allows ${headways}. A full line may need a longer one.`;
      return { feeding, fullLine, policies, sentence };
    },
  );
}

function describeHeadways(policies: HeadwayAnswer['policies'], longestS: number, shortestS: number): string {
  const byAnswer = [...Map.groupBy(policies, ({ shortestHeadwayS }) => shortestHeadwayS ?? Infinity)].sort(
    ([a], [b]) => a - b,
  );
  const clauses = byAnswer.map(([headwayS, own]) => {
    const names = formatList(own.map(({ id }) => POLICY_NAMES[id]));
    if (headwayS === Infinity) return `no headway up to ${formatDuration(longestS)} under ${names}`;
    const atEdge = headwayS === shortestS ? ' (the shortest studied)' : '';
    return `a headway of ${formatDuration(headwayS)}${atEdge} under ${names}`;
  });
  return clauses.join('; ');
}
