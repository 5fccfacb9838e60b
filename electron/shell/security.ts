import { app, protocol, type Session, type WebPreferences } from 'electron';

export const SCHEME = 'headroom';
export const CONSOLE_ADDRESS = `${SCHEME}://console/`;

export const SAFE_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // The spelling checker would fetch its dictionaries.
  spellcheck: false,
};

export function isConsoleAddress(address: string): boolean {
  return address.startsWith(CONSOLE_ADDRESS);
}

/** Electron takes these only before it is ready. */
export function secureApplication(): void {
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    // The router changes only the fragment, which is not a navigation. A reload is, and goes to the same page.
    contents.on('will-navigate', (event) => {
      if (event.url.split('#')[0] !== CONSOLE_ADDRESS) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Pages in this session get their content from `serve` and from nowhere else, and are granted nothing. */
export function confineSession(session: Session, serve: (urlPath: string) => Promise<Response | undefined>): void {
  session.protocol.handle(SCHEME, async ({ url }) => {
    const response = isConsoleAddress(url) ? await serve(new URL(url).pathname) : undefined;
    return response ?? new Response(null, { status: 404 });
  });
  session.webRequest.onBeforeRequest(({ url }, callback) => {
    callback({ cancel: !isConsoleAddress(url) && !/^(data|devtools):/.test(url) });
  });
  session.setPermissionRequestHandler((_contents, _permission, callback) => callback(false));
  session.setPermissionCheckHandler(() => false);
  session.setSpellCheckerEnabled(false);
  session.on('will-download', (event) => event.preventDefault());
}
