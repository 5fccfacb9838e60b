/** These drive the package that `npm run dist` builds. One build serves them all, so they share a file. */
import { spawnSync } from 'node:child_process';
import { chownSync, copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { build } from '../../electron/tooling/build.ts';
import { findTestElectron } from '../../electron/tooling/test-electron.ts';
import { freePort, startBroker } from '../support/broker.ts';
import { cliJson, runCli, startCli } from '../support/cli.ts';
import {
  compareTheExample,
  desktopObstacle,
  logOn,
  ON_LINUX,
  openDesktop,
  packageDesktop,
  startProgram,
} from '../support/desktop.ts';
import { DESKTOP_USER, missingProgram, newAccount, startKeyring } from '../support/display.ts';
import { startHost } from '../support/host.ts';
import { examplePath, ROOT, scenarioNamed } from '../support/scenarios.ts';
import { temporaryStore } from '../support/temporary.ts';

const obstacle = desktopObstacle();
let built, compared;
beforeAll(async () => {
  if (!obstacle) [built, compared] = await Promise.all([packageDesktop(), runCli(['compare', 'representative'])]);
}, 300_000);
beforeEach((context) => context.skip(Boolean(obstacle), obstacle));

/** An account whose library has the example's comparison, so that the first view does not compute it again. */
async function logOnAgain() {
  const account = await logOn();
  copyFileSync(compared.db, account.db);
  if (DESKTOP_USER.uid) chownSync(account.db, DESKTOP_USER.uid, DESKTOP_USER.gid);
  return account;
}

const needLinux = (context) => context.skip(!ON_LINUX, 'it needs the keyboard or the signals of Linux');
const inspect = (account, args = []) => openDesktop(built.inspectable, account, ['--inspect=0', ...args]);
const runsIn = ({ db }, kind) => temporaryStore(db).runs.list({ kind });
const exitCodeOf = async ({ finished }) => (await finished).code;
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const closeWindow = ({ inMain }) => inMain((_, window) => void setImmediate(() => window.close()));

async function show(page, view) {
  await page.getByRole('navigation').getByRole('link', { name: view }).click();
  await expect.poll(() => page.title()).toBe(`${view} – Headroom`);
}

function chooseFromMenu({ inMain }, label) {
  return inMain(({ Menu }, _, wanted) => {
    const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
    items.find((item) => item.label.replace('&', '') === wanted).click();
  }, label);
}

/** It has thousands of variants, so it runs until it is stopped. */
async function startLongStudy(page) {
  await show(page, 'Study');
  await page.getByLabel('Values of headway').fill('3 to 20');
  await page.getByLabel('Values of offset').fill('-2 to 2');
  await page.getByRole('checkbox', { name: 'Seed' }).check();
  await page.getByLabel('Values of seed').fill('1 to 40');
  await page.getByRole('button', { name: 'Run 3,600 variants' }).click();
  await page.getByText(/^[\d,]+ of 3,600 variants done/).waitFor();
}

async function goLive({ ask, page }) {
  const embeddedPort = await freePort();
  await ask('link.save', { settings: { broker: 'embedded', embeddedPort } });
  await ask('link.goLive', { scenario: scenarioNamed('representative'), exerciseFromS: 8 * 3600 + 26 * 60 });
  await show(page, 'Control room');
  await page.getByRole('tab', { name: 'Link' }).click();
  return `mqtt://127.0.0.1:${embeddedPort}`;
}

describe('as it is shipped', () => {
  test('it compares the example, and a second instance hands over its file', async () => {
    const account = await logOn();
    const first = await openDesktop(built.program, account);
    await compareTheExample(first.page);

    copyFileSync(examplePath('eight-trains'), path.join(account.home, 'eight trains.yaml'));
    expect(await exitCodeOf(startProgram(built.program, account, ['lost.yaml']))).toBe(0);
    const missing = first.page.getByText('lost.yaml: cannot be read: there is no such file or folder');
    await missing.waitFor();
    expect(await exitCodeOf(startProgram(built.program, account, ['eight trains.yaml']))).toBe(0);
    await first.page.getByRole('button', { name: 'Scenario: Eight trains' }).waitFor();
    await missing.waitFor({ state: 'detached' });
  });

  test('a PDF gets its extension, is named in the message, and replaces a file only if the user agrees', async (context) => {
    needLinux(context);
    const account = await logOnAgain();
    const { page } = await openDesktop(built.program, account);
    await compareTheExample(page);
    async function exportPdf() {
      await page.getByRole('button', { name: 'Export' }).click();
      await page.getByRole('button', { name: 'PDF' }).click();
      await account.focusIsOn('Save');
    }
    // The dialog ignores its Save button until it has read the folder.
    const pressSave = () => expect.poll(() => account.press('alt+s').then(account.focusedTitle)).not.toBe('Save');

    await exportPdf();
    await pressSave();
    const [, name] = /Saved (.*\.pdf)/.exec(await page.getByText(/^Saved .*\.pdf$/).textContent());
    const first = path.join(account.home, name);
    const pdf = readFileSync(first, 'latin1');
    expect([pdf.slice(0, 5), pdf.trim().slice(-5), /\/BaseFont/.test(pdf)]).toEqual(['%PDF-', '%%EOF', true]);
    expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(2);
    writeFileSync(first, 'the earlier one');

    await exportPdf();
    await pressSave();
    await account.focusIsOn('Replace the file?');
    await account.press('Return');
    await account.focusIsOn('Save');
    await account.press('ctrl+a');
    await account.xdotool('type', 'Vale v1.2');
    await pressSave();
    await page.getByText('Saved Vale v1.2.pdf').waitFor();
    expect(statSync(path.join(account.home, 'Vale v1.2.pdf')).size).toBeGreaterThan(50_000);
    expect(readFileSync(first, 'utf8')).toBe('the earlier one');

    await exportPdf();
    await pressSave();
    await account.focusIsOn('Replace the file?');
    await account.press('Tab', 'space');
    await expect.poll(() => readFileSync(first, 'latin1').slice(0, 5)).toBe('%PDF-');
  });

  test('it runs a live day with the fleet, and asks before it quits', async (context) => {
    const account = await logOnAgain();
    const desktop = await openDesktop(built.program, account);
    const address = await goLive(desktop);
    // On Windows, killing the launcher would leave the fleet running.
    startCli(
      ['fleet', 'representative', '--link', address],
      ON_LINUX ? { ...account, command: built.commandLine } : {},
    );
    const trains = desktop.page.getByRole('table', { name: 'Trains on the link' });
    await trains.getByText('Confirmed', { exact: true }).nth(5).waitFor();

    needLinux(context);
    await account.press('alt+F4');
    await account.focusIsOn('Quit Headroom?');
    await account.press('Return');
    await account.focusIsOn('Control room – Headroom');
    expect(runsIn(account, 'day')).toMatchObject([{ state: 'running' }]);
    await account.press('ctrl+q');
    await account.focusIsOn('Quit Headroom?');
    await account.press('Tab', 'space');
    expect(await exitCodeOf(desktop)).toBe(0);
    expect(runsIn(account, 'day')).toMatchObject([{ state: 'finished' }]);
  });

  test('a newer database stops the start, with the reason', async (context) => {
    needLinux(context);
    const account = await logOn();
    await runCli(['runs', 'list'], { ...account, command: built.commandLine });
    temporaryStore(account.db).db.pragma('user_version = 999');
    const started = startProgram(built.program, account);
    await account.focusIsOn('Error');
    await account.press('Return');
    expect(await exitCodeOf(started)).toBe(1);
    expect((await started.finished).stderr).toMatch(/a newer Headroom wrote it/);
  });
});

describe('its command line', () => {
  test('needs no display, prints UTF-8, and exits with the code of the command', async () => {
    const options = { ...newAccount(), command: built.commandLine };
    const twoPass = await runCli(['compare', 'representative', '--policies', 'two-pass'], options);
    expect(twoPass).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('km 66–78'),
      stderr: expect.not.stringContaining('ERROR'),
    });
    expect(await cliJson(['runs', 'list'], options)).toMatchObject([{ state: 'finished' }]);
    const refused = await runCli(['flow', 'none.yaml', 'none.json'], options);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/^none.yaml: cannot be read/m) });
  });

  test.for([
    [['centre', 'representative', '--port', '0'], { code: 0, state: 'finished' }],
    [['sweep', 'representative', '--seed', '1:4000'], { code: 130, state: 'cancelled' }],
  ])('Ctrl+C ends the run of %j', async ([args, expected], context) => {
    needLinux(context);
    const options = { ...newAccount(), command: built.commandLine };
    await runCli(['runs', 'list'], options);
    const { runs } = temporaryStore(options.db);
    const command = startCli(args, options);
    await expect.poll(() => runs.list()).toMatchObject([{ state: 'running' }]);
    command.child.kill('SIGINT');
    const { code, stdout } = await command.finished;
    const [{ id, state }] = runs.list();
    expect({ code, state }).toEqual(expected);
    expect(stdout).toContain(id);
  });
});

describe('with its main process in reach', () => {
  test('the page is confined, and only it is answered', async () => {
    const account = await logOnAgain();
    const { page, inMain } = await inspect(account);
    const preferences = await inMain((_, { webContents }) => webContents.getLastWebPreferences());
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
    });
    const seen = await page.evaluate(async () => ({
      globals: [typeof require, typeof process, ...Object.keys(window.headroom)],
      opened: window.open('headroom://console/'),
      permission: await Notification.requestPermission(),
    }));
    expect(seen).toEqual({
      globals: ['undefined', 'undefined', 'send', 'onReply'],
      opened: null,
      permission: 'denied',
    });

    const served = await inMain(async ({ net }) => {
      const addresses = ['console/', 'console/..%2f..%2fpackage.json', 'console/../../package.json'];
      const [own, ...outside] = await Promise.all(addresses.map((address) => net.fetch(`headroom://${address}`)));
      return [own.headers.get('Content-Security-Policy'), ...outside.map(({ status }) => status)];
    });
    expect(served).toEqual([expect.stringContaining("default-src 'none'; script-src 'self';"), 404, 404]);

    const navigation = await inMain(
      (_, { webContents }) =>
        new Promise((resolve) => {
          webContents.once('will-navigate', (event) => resolve([event.url, event.defaultPrevented]));
          void webContents.executeJavaScript("location.href = 'headroom://other/'");
        }),
    );
    expect(navigation).toEqual(['headroom://other/', true]);

    // A second window that has the console's own page and preload.
    const others = await inMain(async ({ app, BrowserWindow, ipcMain }) => {
      const webPreferences = { preload: `${app.getAppPath()}/dist/electron/preload.cjs` };
      const other = new BrowserWindow({ show: false, webPreferences });
      const heard = new Promise((resolve) =>
        ipcMain.on('headroom:request', ({ sender }) => sender === other.webContents && resolve()),
      );
      await Promise.all([other.loadURL('headroom://console/'), heard]);
      // In a window of its own, since the end of an earlier navigation can settle this one's promise.
      return new BrowserWindow({ show: false }).loadURL('headroom://other/').catch(({ code }) => code);
    });
    expect(others).toBe('ERR_BLOCKED_BY_CLIENT');
    expect(readFileSync(path.join(account.home, 'headroom.log'), 'utf8')).toContain('An IPC message was refused');
  });

  test("a reloaded page is sent nothing of the earlier page's", async () => {
    const { page, inMain, ask } = await inspect(await logOnAgain());
    await Promise.all([page.waitForEvent('load'), inMain((_, window) => window.reload())]);
    await show(page, 'Settings');
    await inMain((_, { webContents }) => {
      const send = webContents.send.bind(webContents);
      globalThis.pageIds = new Set();
      webContents.send = (channel, pageId, reply) => {
        globalThis.pageIds.add(pageId);
        send(channel, pageId, reply);
      };
    });
    await ask('system.changeSettings', { theme: 'light' });
    expect(await inMain(() => globalThis.pageIds.size)).toBe(1);
  });

  test('what is being typed survives a reload and quitting, and the menu undoes the last change', async () => {
    const account = await logOnAgain();
    const first = await inspect(account);
    const { page } = first;
    await show(page, 'Scenario');
    await field(page, 'Name').fill('Vale line');
    await page.getByRole('button', { name: 'Add track' }).click();
    const track = page.getByRole('textbox', { name: /^Track 3: Id/ });
    await track.waitFor();
    await chooseFromMenu(first, 'Undo');
    await track.waitFor({ state: 'detached' });
    expect(await field(page, 'Name').inputValue()).toBe('Vale line');
    await chooseFromMenu(first, 'Redo');
    await track.fill('loop');
    await Promise.all([page.waitForEvent('load'), first.inMain((_, window) => window.reload())]);
    expect(await track.inputValue()).toBe('loop');

    await field(page, 'Name').fill('Still being typed');
    await closeWindow(first);
    expect(await exitCodeOf(first)).toBe(0);
    const second = await inspect(account);
    await show(second.page, 'Scenario');
    expect(await field(second.page, 'Name').inputValue()).toBe('Still being typed');

    // A view with no history of its own undoes in the field that has the focus.
    await show(second.page, 'Study');
    const values = second.page.getByLabel('Values of headway');
    const before = await values.inputValue();
    await values.pressSequentially('7');
    await chooseFromMenu(second, 'Undo');
    await expect.poll(() => values.inputValue()).toBe(before);
  });

  test('the window fits a small screen, follows the theme and the keys, and opens as it was left', async (context) => {
    needLinux(context);
    const account = await logOnAgain();
    const first = await inspect(account, ['--force-device-scale-factor=1.25']);
    const { page, inMain } = first;
    const state = (desktop) =>
      desktop.inMain(({ nativeTheme }, window) => ({
        isFullScreen: window.isFullScreen(),
        hasMenu: window.isMenuBarVisible(),
        zoom: window.webContents.zoomLevel,
        frame: nativeTheme.themeSource,
        gtk: process.env.GTK_THEME,
      }));
    const overhangPx = async () => {
      const shown = await account.xdotool('getwindowfocus', 'getwindowgeometry', '--shell');
      const [widthPx, heightPx] = [/WIDTH=(\d+)/, /HEIGHT=(\d+)/].map((pattern) => Number(pattern.exec(shown)[1]));
      return Math.max(widthPx - 1367, heightPx - 750, 0);
    };
    expect(await overhangPx()).toBe(0);
    expect(await state(first)).toEqual({
      isFullScreen: false,
      hasMenu: true,
      zoom: 0,
      frame: 'dark',
      gtk: 'Adwaita:dark',
    });

    for (const [key, expected] of [
      ['F11', { isFullScreen: true, hasMenu: false }],
      ['F11', { isFullScreen: false, hasMenu: true }],
      ['ctrl+equal', { zoom: 0.5 }],
      ['ctrl+0', { zoom: 0 }],
    ]) {
      await account.press(key);
      await expect.poll(() => state(first)).toMatchObject(expected);
    }

    await show(page, 'Scenario');
    await inMain(({ Menu }) => {
      Menu.prototype.popup = function () {
        globalThis.offered = this.items.filter(({ enabled }) => enabled).map(({ label }) => label);
      };
    });
    await field(page, 'Name').selectText();
    await field(page, 'Name').click({ button: 'right', position: { x: 30, y: 10 } });
    await expect.poll(() => inMain(() => globalThis.offered)).toEqual(expect.arrayContaining(['&Undo', 'Cut', 'Copy']));

    await first.ask('system.changeSettings', { theme: 'light' });
    await account.press('F11');
    await expect.poll(() => state(first)).toMatchObject({ isFullScreen: true, frame: 'light' });
    await closeWindow(first);
    await first.finished;
    const store = temporaryStore(account.db);
    const bounds = { x: -1900, y: 40, width: 1900, height: 1000 };
    store.db
      .prepare("UPDATE settings SET value = json_set(value, '$.bounds', json(?)) WHERE key = 'window'")
      .run(JSON.stringify(bounds));

    // The display that it was on has gone.
    const second = await inspect(account);
    await expect.poll(() => state(second)).toMatchObject({ isFullScreen: true, frame: 'light', gtk: 'Adwaita' });
    const { x, width } = await second.inMain((_, window) => window.getNormalBounds());
    expect(x).toBeGreaterThanOrEqual(0);
    expect(width).toBeLessThanOrEqual(1366);
  });

  test('a log-off is held up while work runs, and if it goes ahead the runs are ended before the kill', async () => {
    const account = await logOnAgain();
    const desktop = await inspect(account);
    const holdsUpLogOff = () =>
      desktop.inMain(({ dialog }, window) => {
        let asked;
        let isHeldUp = false;
        dialog.showMessageBox = async (_, { message }) => ((asked = message), { response: 0 });
        window.emit('query-session-end', { preventDefault: () => (isHeldUp = true) });
        return isHeldUp && asked;
      });
    const keepsAwake = () => desktop.inMain(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0));
    expect([await holdsUpLogOff(), await keepsAwake()]).toEqual([false, false]);
    await startLongStudy(desktop.page);
    expect(await holdsUpLogOff()).toBe('A study is running.');
    await goLive(desktop);
    expect([await holdsUpLogOff(), await keepsAwake()]).toEqual(['A day is running. A study is running.', true]);

    await desktop.inMain((_, window) => {
      setImmediate(() => {
        window.emit('session-end', {});
        process.kill(process.pid, 'SIGKILL');
      });
    });
    await desktop.finished;
    expect(['day', 'study'].map((kind) => runsIn(account, kind)[0].state)).toEqual(['finished', 'cancelled']);
  });

  test('a broker password of an earlier release is encrypted, and still works', async (context) => {
    const missing = ON_LINUX && missingProgram('dbus-daemon', 'dbus-send', 'gnome-keyring-daemon', 'secret-tool');
    context.skip(Boolean(missing), `${missing} is not installed`);
    const password = 'correct-horse-battery';
    const { url } = await startBroker({ users: { ann: password } });
    const account = await logOnAgain();
    if (ON_LINUX) await startKeyring(account);
    const settings = { broker: 'external', url, username: 'ann' };
    const served = startHost({ db: account.db });
    await served.api.link.save({ settings });
    const file = path.join(account.home, 'headroom.link-credentials.json');
    writeFileSync(file, JSON.stringify({ format: 'headroom-link-credentials/1', password }));
    if (DESKTOP_USER.uid) chownSync(file, DESKTOP_USER.uid, DESKTOP_USER.gid);

    for (const start of ['migrating', 'with the encrypted file']) {
      const desktop = await inspect(account, ['--password-store=gnome-libsecret']);
      expect(await desktop.ask('link.test'), start).toEqual({ address: url });
      expect(readFileSync(file, 'utf8')).not.toContain(password);
      await closeWindow(desktop);
      await desktop.finished;
    }

    // With no desktop it cannot be read. That is explained, and saving other settings does not lose it.
    const { encrypted } = JSON.parse(readFileSync(file, 'utf8'));
    expect(Buffer.from(encrypted.password, 'base64').includes(password)).toBe(false);
    await expect(served.api.link.test()).rejects.toThrow(/^password: only the desktop application/);
    await served.api.link.save({ settings: { ...settings, topicPrefix: 'trial/' } });
    expect(JSON.parse(readFileSync(file, 'utf8')).encrypted).toEqual(encrypted);
    await served.api.link.save({ settings, password });
    expect(await served.api.link.test()).toEqual({ address: url });
  });
});

test('from a checkout it opens the named file, and a request to terminate ends its day unasked', async (context) => {
  const electron = findTestElectron();
  context.skip(!electron, 'there is no Electron but the installed program');
  build();
  const isReadable =
    !ON_LINUX ||
    spawnSync('test', ['-r', electron.program, '-a', '-r', `${ROOT}/package.json`], DESKTOP_USER).status === 0;
  context.skip(!isReadable, 'only root may read the checkout, and the sandbox refuses root');
  const account = await logOn();
  const desktop = await openDesktop(electron.program, account, [ROOT, examplePath('eight-trains')]);
  await desktop.page.getByRole('button', { name: 'Scenario: Eight trains' }).waitFor();

  needLinux(context);
  await goLive(desktop);
  desktop.child.kill('SIGTERM');
  expect(await exitCodeOf(desktop)).toBe(0);
  expect(runsIn(account, 'day')).toMatchObject([{ state: 'finished' }]);
});
