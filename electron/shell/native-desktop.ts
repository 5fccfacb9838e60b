import { existsSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, safeStorage, type BrowserWindow } from 'electron';
import type { FileChoice } from '../../shared/api/files.ts';
import type { MenuCommand } from '../../shared/api/system.ts';
import type { Desktop } from '../host/desktop.ts';
import { printToPdf } from './pdf.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };
const REPLACE = 1;
/** Not the end of a name such as "Plan v1.2" or "08.30". */
const EXTENSION = /\.[a-z][a-z0-9-]*$/i;

/** The dialogs are the asynchronous ones: the host runs on this thread, and a live day must not wait for a click. */
export class NativeDesktop implements Desktop {
  readonly printToPdf = printToPdf;
  readonly #window: () => BrowserWindow;
  readonly #listeners = new Set<(command: MenuCommand) => void>();
  readonly #unheard: MenuCommand[] = [];
  #lastFolder: string | undefined;

  constructor(window: () => BrowserWindow) {
    this.#window = window;
  }

  async chooseFile({ label, extensions }: FileChoice): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.#window(), {
      defaultPath: this.#lastFolder,
      filters: [{ name: label, extensions }, ALL_FILES],
      properties: ['openFile'],
    });
    return this.#remember(filePaths.at(0));
  }

  async chooseSaveTarget(suggestedName: string): Promise<string | undefined> {
    const extension = path.extname(suggestedName).slice(1);
    let target = path.join(this.#lastFolder ?? app.getPath('documents'), suggestedName);
    for (;;) {
      const { canceled, filePath } = await dialog.showSaveDialog(this.#window(), {
        title: 'Save',
        defaultPath: target,
        filters: [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }, ALL_FILES],
        properties: ['createDirectory'],
      });
      if (canceled) return undefined;
      target = EXTENSION.test(path.basename(filePath)) ? filePath : `${filePath.replace(/\.$/, '')}.${extension}`;
      // On Linux the dialog does not ask, and nowhere does it ask about a name that was completed afterwards.
      const wasAsked = process.platform !== 'linux' && target === filePath;
      if (wasAsked || !existsSync(target) || (await this.#mayReplace(target))) return this.#remember(target);
    }
  }

  /** Electron 41 has only the synchronous calls. With no keyring on Linux, encryption is not available. */
  encrypt(secret: string): string | undefined {
    return safeStorage.isEncryptionAvailable() ? safeStorage.encryptString(secret).toString('base64') : undefined;
  }

  decrypt(encrypted: string): string | undefined {
    try {
      return safeStorage.decryptString(Buffer.from(encrypted, 'base64'));
    } catch {
      return undefined;
    }
  }

  onMenu(listener: (command: MenuCommand) => void): () => void {
    this.#listeners.add(listener);
    for (const command of this.#unheard.splice(0)) listener(command);
    return () => this.#listeners.delete(listener);
  }

  /** A command that comes before the page has loaded, such as a file named at the start, waits for it. */
  command(command: MenuCommand): void {
    if (this.#listeners.size === 0) this.#unheard.push(command);
    for (const listener of this.#listeners) listener(command);
  }

  async #mayReplace(file: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.#window(), {
      type: 'warning',
      title: 'Replace the file?',
      message: `${path.basename(file)} already exists.`,
      detail: `It is in ${path.dirname(file)}. Replacing it cannot be undone.`,
      buttons: ['Choose another name', 'Replace'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    return response === REPLACE;
  }

  #remember(file: string | undefined): string | undefined {
    if (file) this.#lastFolder = path.dirname(file);
    return file;
  }
}
