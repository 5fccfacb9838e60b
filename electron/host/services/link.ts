import type { Notice } from '../../../shared/api/system.ts';
import { dayOptionsSchema } from '../../../shared/operation/commands.ts';
import { CentreLink } from '../../link/centre-link.ts';
import { findMessages } from '../../store/messages.ts';
import { createDesk } from '../days/desk.ts';
import type { Host } from '../host.ts';
import { LiveLink, runningScenario, runningServiceDay } from '../link/live-link.ts';
import { SavedLink } from '../link/saved-link.ts';
import type { Service } from '../service.ts';

const HEALTH_EVERY_MS = 1000;

export function createLinkService(host: Host): Service<'link'> {
  const saved = new SavedLink(host);
  let live: LiveLink | undefined;

  /** A lost broker, or a change of the clocks, is shown above every view for as long as it lasts and the day is live. */
  function watch(link: LiveLink): void {
    const shown = new Map<string, string | undefined>();
    const show = (id: string, severity: Notice['severity'], message: string | undefined): void => {
      if (message === shown.get(id)) return;
      shown.set(id, message);
      if (message) host.notices.raise({ id, severity, message });
      else host.notices.clear(id);
    };
    const timer = setInterval(() => {
      const connection = link.health()?.connection;
      const lost = `The broker at ${link.address} is lost. Cabs keep their last advice until it is back.`;
      show('broker', 'alarm', connection?.connected === false ? lost : undefined);
      show('clocks', 'warning', connection && link.clockWarning());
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
    goLive({ scenario, options, exerciseFromS }) {
      const setting = { scenario, day: runningServiceDay(scenario, Date.now()), exerciseFromS };
      return host.part(createDesk).startLive({
        scenario: runningScenario(setting),
        options: dayOptionsSchema.parse(options),
        async openFeed(runId) {
          const onFault = (error: unknown): void => host.log.error('While taking a message from the link', error);
          live = await LiveLink.open(host.store, { ...setting, target: saved.target(), onFault });
          live.begin(runId);
          live.restore(live.timeS());
          watch(live);
          return live;
        },
      });
    },
    health(_, emit) {
      const tell = (): void => emit(live?.health() ?? null);
      tell();
      const timer = setInterval(tell, HEALTH_EVERY_MS).unref();
      return () => clearInterval(timer);
    },
    messages: ({ runId, ...query }) => findMessages(host.store, host.store.runs.get(runId).id, query),
  };
}
