import { CentreLink } from '../../link/centre-link.ts';
import { findMessages } from '../../store/messages.ts';
import type { Host } from '../host.ts';
import { SavedLink } from '../link/saved-link.ts';
import type { Service } from '../service.ts';

export function createLinkService(host: Host): Service<'link'> {
  const saved = new SavedLink(host);
  return {
    setup: () => saved.setup(),
    save(change) {
      saved.save(change);
      return saved.setup();
    },
    async test() {
      const link = await CentreLink.open(saved.target());
      await link.close();
      return { address: link.state.address };
    },
    messages: ({ runId, ...query }) => findMessages(host.store, host.store.runs.get(runId).id, query),
  } as Service<'link'>;
}
