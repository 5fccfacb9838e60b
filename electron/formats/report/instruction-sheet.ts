/** The broadcast plan's rules on one page, for a signaller to have at hand. */
import type { RunSummary } from '../../../shared/api/runs.ts';
import { InputError } from '../../../shared/faults.ts';
import type { Compared } from '../../../shared/results/changes.ts';
import { findFeeding } from '../../../shared/scenario/feeding.ts';
import { ruleWords } from '../../../shared/tables/rules.ts';
import { describeAim } from '../../../shared/wording/comparison.ts';
import { describeUnmet } from '../../../shared/wording/criteria.ts';
import { formatCount, formatDuration, type DistanceUnit } from '../../../shared/wording/quantities.ts';
import { corridorDiagram } from './corridor-diagram.ts';
import { describeFeeding } from './inputs.ts';
import { html } from './markup.ts';
import { wholePage } from './whole-page.ts';

export function instructionSheet(run: RunSummary, { scenario, comparison }: Compared, unit: DistanceUnit): string {
  const plan = comparison.policies.find(({ id }) => id === 'broadcast');
  if (!plan?.rules) throw new InputError({ place: `run ${run.id}`, cause: 'it did not compare the broadcast policy' });
  const rules = plan.rules.map((rule, index) => {
    const { who, limit, where, when, trains } = ruleWords(scenario, rule);
    return html`<section class="rule">
      <h2>${index + 1}. All ${who}: ${limit}</h2>
      <dl>
        <dt>Where</dt>
        <dd>${where}</dd>
        <dt>When</dt>
        <dd>If ${when}</dd>
        <dt>Trains</dt>
        <dd>${trains}</dd>
      </dl>
    </section>`;
  });
  const feeding = findFeeding(scenario, comparison.feeding);
  const diagram = { title: 'On the corridor', scenario, feeding, advisories: plan.advisories, weak: [], unit };
  const unmet = describeUnmet(scenario, plan, unit);
  return wholePage(
    run,
    'Power instructions',
    html`<p>In force only under feeding ${describeFeeding(scenario, comparison.feeding)}.</p>
      ${rules.length > 0 ? rules : html`<h2>No train is limited</h2>`}
      ${unmet && html`<p class="breach">These rules are not enough. ${unmet}</p>`} ${corridorDiagram(diagram)}
      <p>
        A late train keeps the rule of its booked time. Where two rules meet, the lower limit holds. The rules delay
        ${formatCount(plan.trainsAdvised, 'train')} by ${formatDuration(plan.delayS)} in all.
      </p>
      <p class="note">
        ${describeAim(plan)} This is advice on power only: signals and speed limits come first. From run ${run.id}.
      </p>`,
  );
}
