/** The planner's questions, each as a whole command on the machine's own cores. */
import { atMost, measureCommand, observed } from '../support/measuring.ts';

export async function measure() {
  const outages = await measureCommand(['outages', 'weekday']);
  const study = await measureCommand(['sweep', 'representative']);
  const size = await measureCommand(['size', 'weekday']);
  const feedings = new Set(outages.result.map(({ feeding }) => feeding)).size;
  const variants = new Set(study.result.map(({ variant }) => variant)).size;
  return [
    atMost(`Outages on the weekday: ${feedings} feedings`, outages.elapsedS, 's', 60),
    atMost(`The default study: ${variants} variants on a full line`, study.elapsedS, 's', 60),
    observed('Sizing plant for the weekday', size.elapsedS, 's'),
  ];
}
