import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Command } from 'commander';
import { Host } from '../../host/host.ts';
import { serveConsole } from '../../host/server.ts';
import { databaseOf, interruption } from '../context.ts';
import { wholeNumberFrom } from '../options.ts';
import { printResult, warn } from '../output.ts';

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the console to a browser on this machine')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', wholeNumberFrom(0, 65_535))
    .option('--open', 'open it in the default browser')
    .action(serve);
}

async function serve({ port, open }: { port?: number; open?: boolean }, command: Command): Promise<void> {
  const stopped = once(interruption(), 'abort');
  const host = new Host(databaseOf(command));
  host.surviveStrayErrors();
  const told = new WeakSet();
  host.notices.subscribe((notices) => {
    for (const notice of notices) {
      if (!told.has(notice)) warn(notice.message);
      told.add(notice);
    }
  });
  try {
    const server = await serveConsole(host, { port });
    printResult(command, { url: server.address }, () => server.address);
    process.stderr.write('Open that address in a browser on this machine. Ctrl+C stops Headroom.\n');
    if (open) openInBrowser(server.address);
    await stopped;
    await server.close();
  } finally {
    await host.close();
  }
}

function openInBrowser(address: string): void {
  const openers: Record<string, string[]> = { win32: ['rundll32', 'url.dll,FileProtocolHandler'], darwin: ['open'] };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be started.'))
    .unref();
}
