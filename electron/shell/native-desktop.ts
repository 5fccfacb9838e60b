import path from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import type { FileChoice } from '../../shared/api/files.ts';
import type { MenuCommand } from '../../shared/api/system.ts';
import type { Desktop } from '../host/desktop.ts';
import { printToPdf } from './pdf.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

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
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window(), {
      defaultPath: path.join(this.#lastFolder ?? app.getPath('documents'), suggestedName),
      filters: [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }, ALL_FILES],
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    return this.#remember(canceled ? undefined : filePath);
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

  #remember(file: string | undefined): string | undefined {
    if (file) this.#lastFolder = path.dirname(file);
    return file;
  }
}
