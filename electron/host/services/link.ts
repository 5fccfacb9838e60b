import { dayOptionsSchema } from '../../../shared/operation/commands.ts';
import { CentreLink } from '../../link/centre-link.ts';
import { findMessages } from '../../store/messages.ts';
import { createDesk } from '../days/desk.ts';
import type { Host } from '../host.ts';
import { LiveLink } from '../link/live-link.ts';
import { SavedLink } from '../link/saved-link.ts';
import type { Service } from '../service.ts';

const HEALTH_EVERY_MS = 1000;
const BROKER_NOTICE = 'broker';

export function createLinkService(host: Host): Service<'link'> {
  const saved = new SavedLink(host);
  let live: LiveLink | undefined;

  /** A lost broker is shown above every view, for as long as it is lost and the day is live. */
  function watchBroker(link: LiveLink): void {
    let raised = false;
    const timer = setInterval(() => {
      const connection = link.health()?.connection;
      const lost = connection?.connected === false;
      if (lost && !raised) {
        const message = `The broker at ${connection.address} is lost. Cabs keep their last advice until it is back.`;
        host.notices.raise({ id: BROKER_NOTICE, severity: 'alarm', message });
      }
      if (raised && !lost) host.notices.clear(BROKER_NOTICE);
      raised = lost;
      if (!connection) clearInterval(timer);
    }, HEALTH_EVERY_MS).unref();
  }

  return {
    setup: () => saved.setup(),
    save(change) {
      saved.save(change);
      return saved.setup();
    },
    async test() {
      const target = saved.target();
      const running = live?.health()?.connection;
      // The embedded broker of a live day has the port already.
      if (
        running?.embedded &&
        'embeddedPort' in target.broker &&
        running.address.endsWith(`:${target.broker.embeddedPort}`)
      ) {
        return { address: running.address };
      }
      const link = await CentreLink.open(target);
      await link.close();
      return { address: link.state.address };
    },
    goLive: ({ scenario, options, exerciseFromS }) =>
      host.part(createDesk).startLive({
        scenario,
        options: dayOptionsSchema.parse(options),
        async openFeed(runId) {
          const onFault = (error: unknown): void => host.log.error('While taking a message from the link', error);
          live = await LiveLink.open(host.store, { scenario, target: saved.target(), exerciseFromS, onFault });
          live.begin(runId);
          live.restore(live.timeS());
          watchBroker(live);
          return live;
        },
      }),
    health(_, emit) {
      const tell = (): void => emit(live?.health() ?? null);
      tell();
      const timer = setInterval(tell, HEALTH_EVERY_MS).unref();
      return () => clearInterval(timer);
    },
    messages: ({ runId, ...query }) => findMessages(host.store, host.store.runs.get(runId).id, query),
  };
}
