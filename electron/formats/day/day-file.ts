/** A logged day as one file: gzipped lines of JSON, read and written as a stream. See docs/closed-loop.md. */
import { createReadStream, createWriteStream, existsSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type { z } from 'zod';
import { InputError, type Fault } from '../../../shared/faults.ts';
import type { LinkMessage } from '../../../shared/link/traffic.ts';
import type { DayEvent } from '../../../shared/operation/events.ts';
import { fromPatches } from '../../../shared/operation/frame-patches.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { checkScenario } from '../../../shared/scenario/check.ts';
import type { Scenario } from '../../../shared/scenario/schema.ts';
import { checkShape } from '../../../shared/validation/shape.ts';
import { isRecord, quote } from '../../../shared/validation/structure.ts';
import { fileError, refuseFile, replaceWithDraft } from '../files.ts';
import { MEGABYTE } from '../limits.ts';
import { bodyLine, DAY_FORMAT, headingLine } from './schema.ts';

/** A day of 146 trains unpacks to about 160 MB, in lines of up to 250 kB. */
export const DAY_FILE_LIMITS = { unpackedBytes: 8192 * MEGABYTE, lineBytes: 32 * MEGABYTE, events: 1_000_000 };
const ITEMS_A_LINE = 200;
const NEWLINE = 10;
const NOT_A_DAY = 'this is not a day that Headroom exported';

export type DayFileHeading = Omit<z.output<typeof headingLine>, 'format' | 'scenario'> & { scenario: Scenario };

export interface DayContent {
  heading: DayFileHeading;
  events: DayEvent[];
  /** Each is a list of frame patches, as JSON. */
  patchTexts: Iterable<string>;
  messages: Iterable<LinkMessage>;
}

/** The file is replaced whole or not at all. */
export async function writeDayFile(file: string, content: DayContent): Promise<void> {
  const temporary = path.join(path.dirname(file), `.headroom-${process.pid}.tmp`);
  if (existsSync(file) && !statSync(file).isFile()) refuseFile(file, 'cannot be written: it is a folder or a device');
  try {
    await pipeline(linesOf(content), createGzip({ level: 3 }), createWriteStream(temporary, { flush: true }));
    replaceWithDraft(file, temporary);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw fileError(error, file, 'written');
  }
}

function* linesOf({ heading, events, patchTexts, messages }: DayContent): Generator<string> {
  let count = 1;
  yield `${JSON.stringify({ format: DAY_FORMAT, ...heading })}\n`;
  for (const [key, texts] of [
    ['events', inLines(events)],
    ['frames', patchTexts],
    ['messages', inLines(messages)],
  ] as const) {
    for (const text of texts) {
      count++;
      yield `{"${key}":${text}}\n`;
    }
  }
  yield `${JSON.stringify({ end: count })}\n`;
}

function* inLines(items: Iterable<unknown>): Generator<string> {
  const line: unknown[] = [];
  for (const item of items) if (line.push(item) === ITEMS_A_LINE) yield JSON.stringify(line.splice(0));
  if (line.length > 0) yield JSON.stringify(line);
}

export interface DayFileListener {
  /** Consecutive seconds. A run of them may begin with the last second of the one before, and then replaces it. */
  frames(frames: Frame[]): void;
  messages(messages: LinkMessage[]): void;
  /** How much of the packed file has been read. */
  progress?(bytes: number): void;
}

/** Checks everything. What the listener has been given counts only once this has returned. `name` is for errors. */
export async function readDayFile(
  file: string,
  name: string,
  listener: DayFileListener,
  limits = DAY_FILE_LIMITS,
): Promise<Pick<DayContent, 'heading' | 'events'>> {
  let line = 0;
  const refuse = (faults: Fault[] | string): never => {
    const list = typeof faults === 'string' ? [{ place: '', cause: faults }] : faults.slice(0, 5);
    throw new InputError(
      list.map((fault) => ({ ...fault, line: line > 1 ? line : undefined })),
      name,
    );
  };
  const checked = <Value>(schema: z.ZodType<Value>, input: unknown): Value => {
    const { value, faults } = checkShape(schema, input);
    return value ?? refuse(faults);
  };

  let heading: DayFileHeading | undefined;
  const events: DayEvent[] = [];
  let last = { fromS: -1, toS: -1 };
  let ended = false;
  for await (const text of unpackedLines(file, name, limits, listener)) {
    line++;
    if (ended) refuse('there is more after the end of the day');
    const input = parseJson(text) ?? refuse(heading ? 'the line is damaged' : NOT_A_DAY);
    if (!heading) {
      const found = isRecord(input) && typeof input.format === 'string' ? input.format : '';
      if (!found.startsWith('headroom-day/')) refuse(NOT_A_DAY);
      if (found !== DAY_FORMAT)
        refuse(`${quote(found)} is not ${DAY_FORMAT}, which this version reads; update Headroom`);
      const { format, scenario, ...rest } = checked(headingLine, input);
      const { value, faults } = checkScenario(scenario);
      heading = {
        ...rest,
        scenario: value ?? refuse(faults.map((fault) => ({ ...fault, place: `scenario ${fault.place}` }))),
      };
      continue;
    }
    const body = checked(bodyLine, input);
    for (const event of body.events ?? []) {
      if (events.push(event) > limits.events) refuse(`there are more events than the limit of ${limits.events}`);
    }
    if (body.messages) listener.messages(body.messages);
    if (body.frames) {
      const frames = fromPatches(body.frames);
      const fromS = frames[0].timeS;
      if (fromS <= last.fromS || fromS < last.toS || frames.some(({ timeS }, index) => timeS !== fromS + index)) {
        refuse('the seconds are out of order');
      }
      if (frames.some(({ profile }) => profile.km.length !== profile.voltageKv.length)) {
        refuse('a voltage profile does not match its distances');
      }
      last = { fromS, toS: fromS + frames.length - 1 };
      listener.frames(frames);
    }
    if (body.end === undefined) continue;
    if (body.end !== line - 1) refuse(`the day should have ${body.end} lines before its end, but has ${line - 1}`);
    ended = true;
  }
  if (heading && !ended) refuse('the file stops before the end of the day');
  return { heading: heading ?? refuse(NOT_A_DAY), events };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function* unpackedLines(
  file: string,
  name: string,
  limits: typeof DAY_FILE_LIMITS,
  { progress }: DayFileListener,
): AsyncGenerator<string> {
  const refusal = (cause: string): InputError => new InputError({ place: '', cause }, name);
  const source = createReadStream(file);
  const unpacked = createGunzip({ chunkSize: MEGABYTE / 4 });
  // A failure of either reaches the loop below.
  pipeline(source, unpacked).catch(() => {});
  let pieces: Buffer[] = [];
  let lineBytes = 0;
  let totalBytes = 0;
  try {
    for await (const chunk of unpacked as AsyncIterable<Buffer>) {
      totalBytes += chunk.length;
      if (totalBytes > limits.unpackedBytes)
        throw refusal(`it unpacks to more than the limit of ${limits.unpackedBytes / MEGABYTE} MB`);
      for (let from = 0; from < chunk.length;) {
        const end = chunk.indexOf(NEWLINE, from);
        const piece = chunk.subarray(from, end < 0 ? chunk.length : end);
        pieces.push(piece);
        lineBytes += piece.length;
        if (lineBytes > limits.lineBytes)
          throw refusal(`a line is longer than the limit of ${limits.lineBytes / MEGABYTE} MB`);
        if (end < 0) break;
        yield Buffer.concat(pieces).toString();
        [pieces, lineBytes, from] = [[], 0, end + 1];
      }
      progress?.(source.bytesRead);
    }
  } catch (error) {
    const isZlib = error instanceof Error && 'code' in error && String(error.code).startsWith('Z_');
    if (!isZlib) throw fileError(error, name, 'read');
    const isOurs = totalBytes > 0 || error.code !== 'Z_DATA_ERROR' || !error.message.includes('header');
    throw refusal(isOurs && source.bytesRead > 0 ? 'the file is damaged or cut short' : NOT_A_DAY);
  }
  if (lineBytes > 0) yield Buffer.concat(pieces).toString();
}
