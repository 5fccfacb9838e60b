import { onScopeDispose, reactive, ref, shallowRef, watch } from 'vue';
import type { TimeWindow } from '../../../shared/charts/series.ts';
import { clamp } from '../../../shared/numbers.ts';
import type { Frame } from '../../../shared/operation/frame.ts';
import { api, connection } from '../../api/index.ts';

const USUAL_SPEED = 10;
/** A hidden window draws nothing. On its return, playing goes on from where it was. */
const LONGEST_TICK_MS = 500;

export interface Playback {
  /** The second that is asked for. The frame follows as fast as the log can be read. */
  readonly timeS: number;
  readonly frame: Frame | null;
  readonly playing: boolean;
  readonly error: unknown;
  speed: number;
  seek(timeS: number): void;
  /** Pauses, and moves by this many seconds. */
  step(byS: number): void;
  playOrPause(): void;
  retry(): void;
}

export function usePlayback(runId: string, span: TimeWindow, openAtS: number): Playback {
  const timeS = ref(0);
  const frame = shallowRef<Frame | null>(null);
  const playing = ref(false);
  const speed = ref(USUAL_SPEED);
  const error = shallowRef<unknown>(null);
  let exactS = 0;
  let readS: number | undefined;
  let reading = false;
  let request = 0;

  /** One request at a time, and then the latest second asked for, so that scrubbing builds no queue. */
  async function read(): Promise<void> {
    if (reading) return;
    reading = true;
    try {
      while (readS !== timeS.value) {
        const askedS = timeS.value;
        frame.value = await api.days.frame({ runId, timeS: askedS });
        readS = askedS;
      }
      error.value = null;
    } catch (failure) {
      error.value = failure;
      pause();
    } finally {
      reading = false;
    }
  }

  function seek(toS: number): void {
    exactS = clamp(toS, span.fromS, span.toS);
    timeS.value = Math.floor(exactS);
    void read();
  }

  function pause(): void {
    playing.value = false;
    cancelAnimationFrame(request);
  }

  function tickAfter(lastMs: number): void {
    request = requestAnimationFrame((nowMs) => {
      seek(exactS + (clamp(nowMs - lastMs, 0, LONGEST_TICK_MS) / 1000) * speed.value);
      if (exactS < span.toS) tickAfter(nowMs);
      else pause();
    });
  }

  function playOrPause(): void {
    if (playing.value) return pause();
    if (timeS.value >= span.toS) seek(span.fromS);
    playing.value = true;
    tickAfter(performance.now());
  }

  function step(byS: number): void {
    pause();
    seek(timeS.value + byS);
  }

  watch(connection, ({ state }) => state === 'open' && read());
  onScopeDispose(pause);
  seek(openAtS);
  return reactive({ timeS, frame, playing, error, speed, seek, step, playOrPause, retry: read });
}
