import { constants, gunzipSync, gzipSync } from 'node:zlib';

/** Gzipped JSON, at the fastest level: higher ones take several times as long for a few per cent. */
export function packJson(value: unknown): Buffer {
  return gzipSync(JSON.stringify(value), { level: constants.Z_BEST_SPEED });
}

export function unpackJson<Value>(packed: Uint8Array): Value {
  return JSON.parse(gunzipSync(packed).toString()) as Value;
}
