import { watch } from 'vue';
import type { Alarm } from '../../../shared/operation/events.ts';

/** Urgency can be told by ear: more notes, higher and more often. A low alarm sounds once. */
const CALLS: Record<Alarm['priority'], { notesHz: number[]; everyMs?: number }> = {
  high: { notesHz: [988, 784, 988, 784], everyMs: 3000 },
  medium: { notesHz: [784, 622], everyMs: 10_000 },
  low: { notesHz: [523] },
};
const NOTE_S = 0.18;
const VOLUME = 0.15;

let audio: AudioContext | undefined;

function play(notesHz: number[]): void {
  const context = (audio ??= new AudioContext());
  // A browser keeps a page silent until its user has touched it. Notes queued before then would all come at once.
  if (context.state !== 'running' && !navigator.userActivation.hasBeenActive) return;
  void context.resume();
  notesHz.forEach((frequency, index) => {
    const startS = context.currentTime + index * NOTE_S;
    const tone = new OscillatorNode(context, { frequency });
    const volume = new GainNode(context);
    volume.gain.setValueAtTime(VOLUME, startS).exponentialRampToValueAtTime(0.001, startS + NOTE_S);
    tone.connect(volume).connect(context.destination);
    tone.start(startS);
    tone.stop(startS + NOTE_S);
  });
}

/** Sounds for the most urgent of `alarms`, afresh whenever another takes that place. */
export function useAlarmSound(alarms: () => Alarm[]): void {
  watch(
    [() => alarms()[0]?.priority, () => alarms()[0]?.id],
    ([priority], _before, onCleanup) => {
      if (!priority) return;
      const { notesHz, everyMs } = CALLS[priority];
      play(notesHz);
      if (!everyMs) return;
      const timer = setInterval(play, everyMs, notesHz);
      onCleanup(() => clearInterval(timer));
    },
    { immediate: true },
  );
}
