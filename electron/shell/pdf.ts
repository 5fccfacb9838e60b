import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { BrowserWindow, session } from 'electron';
import { confineSession, CONSOLE_ADDRESS, SAFE_PREFERENCES, SCHEME } from './security.ts';

const REPORT_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
};

/** Prints in a hidden window that has no preload, runs no script, and can load nothing but the report. */
export async function printToPdf(htmlFile: string): Promise<Uint8Array> {
  const html = await readFile(htmlFile);
  const printing = session.fromPartition(`print-${randomUUID()}`);
  confineSession(printing, async () => new Response(html, { headers: REPORT_HEADERS }));
  const window = new BrowserWindow({ show: false, webPreferences: { ...SAFE_PREFERENCES, session: printing } });
  try {
    await window.loadURL(CONSOLE_ADDRESS);
    return await window.webContents.printToPDF({ pageSize: 'A4', printBackground: true, preferCSSPageSize: true });
  } finally {
    window.destroy();
    printing.protocol.unhandle(SCHEME);
  }
}
