import { app, dialog, type BrowserWindow } from 'electron';
import type { Host } from '../host/host.ts';
import { endWorkAtOnce, type Work, workInHand } from '../host/work-in-hand.ts';

const STOP_AND_QUIT = 1;

const WARNINGS: Record<Work, { message: string; detail: string }> = {
  day: { message: 'A day is running.', detail: 'If you quit, no more advice is sent. The log so far is kept.' },
  study: {
    message: 'A study is running.',
    detail: 'If you quit, the study is cancelled. Its finished variants are kept.',
  },
  'what-if': { message: 'A what-if is running.', detail: 'If you quit, the what-if is cancelled.' },
};

async function userAgreesToStop(window: BrowserWindow, work: Work[]): Promise<boolean> {
  const warnings = work.map((kind) => WARNINGS[kind]);
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    title: 'Quit Headroom?',
    message: warnings.map(({ message }) => message).join(' '),
    detail: warnings.map(({ detail }) => detail).join('\n'),
    buttons: ['Keep running', `Stop ${work.length > 1 ? 'them' : `the ${work[0]}`} and quit`],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return response === STOP_AND_QUIT;
}

/** However the application is ended, it asks first where work would stop, and leaves no run open. */
export function guardQuitting(host: Host, window: BrowserWindow): void {
  let state: 'open' | 'asking' | 'agreed' = 'open';

  /** Closing, unlike destroying, lets the page hand over what is being typed. */
  function quitUnasked(): void {
    state = 'agreed';
    if (!window.isDestroyed()) window.close();
  }

  async function askFirst(event: { preventDefault(): void }): Promise<void> {
    const work = state === 'agreed' ? [] : workInHand(host);
    if (work.length === 0) return;
    event.preventDefault();
    if (state === 'asking') return;
    state = 'asking';
    if (await userAgreesToStop(window, work)) quitUnasked();
    else if (state === 'asking') state = 'open';
  }

  window.on('close', askFirst);
  // Windows then names Headroom as holding up the restart or log-off, and lets the user go on or come back.
  window.on('query-session-end', askFirst);
  window.on('session-end', () => {
    // The process is killed as soon as this returns, with no `will-quit`.
    host.log.info('Windows is ending the session');
    endWorkAtOnce(host);
  });
  // Other systems end a session by a signal, and wait for no answer.
  for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, quitUnasked);

  window.on('closed', () => app.quit());
  app.on('will-quit', (event) => {
    // The last seconds of a day are written, and its run is ended, before the process goes.
    event.preventDefault();
    void host.close().finally(() => app.exit(0));
  });
}
