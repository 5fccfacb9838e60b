import type { FileChoice } from '../../shared/api/files.ts';
import type { MenuCommand } from '../../shared/api/system.ts';

/** What the Electron shell does for the host. Under `headroom serve` there is none. */
export interface Desktop {
  /** A path from the native dialog; undefined if it is dismissed. */
  chooseFile(choice: FileChoice): Promise<string | undefined>;
  chooseSaveTarget(suggestedName: string): Promise<string | undefined>;
  printToPdf(htmlFile: string): Promise<Uint8Array>;
  /** Encrypts for the user who is logged on. Undefined where the system has nowhere to keep a key. */
  encrypt(secret: string): string | undefined;
  /** Undefined if this user's key does not open it. */
  decrypt(encrypted: string): string | undefined;
  /** Returns the way to stop listening. */
  onMenu(listener: (command: MenuCommand) => void): () => void;
}
