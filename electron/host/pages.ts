import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { RENDERER_FOLDER } from './paths.ts';

/** Styles may be inline because the charts set them on their tooltips. Scripts never may. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built renderer, for the desktop's protocol and the server alike; undefined for any other path. */
export async function readPageFile(urlPath: string): Promise<PageFile | undefined> {
  const name = urlPath === '/' ? '/index.html' : urlPath;
  const contentType = CONTENT_TYPES[path.extname(name)];
  // Plain names only: nothing is decoded, and no part starts with a dot, so no path leads out of the folder.
  if (!contentType || !/^(\/[\w-][\w.-]*)+$/.test(name)) return undefined;
  const body = await readFile(path.join(RENDERER_FOLDER, name)).catch(() => undefined);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': contentType } };
}
