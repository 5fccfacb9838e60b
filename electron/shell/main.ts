/** Electron's entry point: the console, or, when the launcher in `bin/` starts it, the command line. */
import { app } from 'electron';
import { startApplication } from './application.ts';

async function runCommand(args: string[]): Promise<void> {
  const { runCommandLine } = await import('../cli/main.ts');
  // Electron sets its own signal handlers as it starts, over any that a command has set by then.
  await app.whenReady();
  await runCommandLine(args);
  // Exiting would drop whatever a pipe has not yet taken.
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write('', resolve));
  app.exit(Number(process.exitCode ?? 0));
}

if (app.commandLine.hasSwitch('command-line')) {
  app.disableHardwareAcceleration();
  void runCommand(process.argv.slice(process.argv.indexOf('--') + 1));
} else {
  startApplication(process.argv);
}
