import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import type { Band } from '../../../shared/results/plan.ts';
import type { Scale } from './types.ts';
import { pan, reveal, toKm, zoom } from './viewport.ts';

const ZOOM_STEP = 1.5;
const PAN_SHARE = 0.15;
/** A pointer that moves less than this is clicking, not dragging. */
const DRAG_PX = 4;

/** The pointer's place in the map's own units, which differ from pixels when the map is magnified. */
function pointerX({ currentTarget, clientX }: MouseEvent): number {
  const svg = currentTarget as SVGSVGElement;
  const { left, width } = svg.getBoundingClientRect();
  return ((clientX - left) * svg.viewBox.baseVal.width) / width;
}

interface Viewport {
  scale: ComputedRef<Scale>;
  zoomed: ComputedRef<boolean>;
  /** True from the start of a drag until the next press, so that the click which ends it selects nothing. */
  dragged: Ref<boolean>;
  zoomIn(): void;
  zoomOut(): void;
  reset(): void;
  show(km: number): void;
  onWheel(event: WheelEvent): void;
  onKey(event: KeyboardEvent): void;
  onPointerDown(event: PointerEvent): void;
  onPointerMove(event: PointerEvent): void;
}

/** Pan and zoom along a route, by mouse and keyboard. `focusKm` is what the keys and buttons zoom in on. */
export function useViewport(
  lengthKm: Ref<number>,
  edges: Ref<{ left: number; right: number }>,
  focusKm: () => number | undefined,
): Viewport {
  const chosen = ref<Band | null>(null);
  const view = computed(() => chosen.value ?? { fromKm: 0, toKm: lengthKm.value });
  const spanKm = computed(() => view.value.toKm - view.value.fromKm);
  const scale = computed(() => ({ ...view.value, ...edges.value }));
  const zoomed = computed(() => spanKm.value < lengthKm.value - 1e-6);
  const dragged = ref(false);
  let grip = { x: 0, view: view.value };

  const reset = (): void => void (chosen.value = null);
  watch(lengthKm, reset);

  const kmPerPixel = (): number => spanKm.value / (edges.value.right - edges.value.left);
  const panBy = (byKm: number): void => void (chosen.value = pan(view.value, byKm, lengthKm.value));
  const show = (km: number): void => void (chosen.value = reveal(view.value, km, lengthKm.value));

  function zoomBy(factor: number, aboutKm = focusKm() ?? view.value.fromKm + spanKm.value / 2): void {
    chosen.value = zoom(reveal(view.value, aboutKm, lengthKm.value), factor, aboutKm, lengthKm.value);
  }
  const zoomIn = (): void => zoomBy(ZOOM_STEP);
  const zoomOut = (): void => zoomBy(1 / ZOOM_STEP);

  const keys: Record<string, () => void> = {
    ArrowLeft: () => panBy(-spanKm.value * PAN_SHARE),
    ArrowRight: () => panBy(spanKm.value * PAN_SHARE),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': reset,
  };

  return {
    scale,
    zoomed,
    dragged,
    zoomIn,
    zoomOut,
    reset,
    show,
    onWheel(event) {
      event.preventDefault();
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return panBy(event.deltaX * kmPerPixel());
      zoomBy(Math.exp(-event.deltaY / 400), toKm(scale.value, pointerX(event)));
    },
    onKey(event) {
      const act = keys[event.key];
      if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
      // With nowhere to pan to, the arrows are left to the view, which may step through time with them.
      if (event.key.startsWith('Arrow') && (event.shiftKey || !zoomed.value)) return;
      event.preventDefault();
      event.stopPropagation();
      act();
    },
    onPointerDown(event) {
      dragged.value = false;
      grip = { x: pointerX(event), view: view.value };
    },
    onPointerMove(event) {
      if (event.buttons !== 1 || (!dragged.value && Math.abs(pointerX(event) - grip.x) < DRAG_PX)) return;
      if (!dragged.value) (event.currentTarget as Element).setPointerCapture(event.pointerId);
      dragged.value = true;
      chosen.value = pan(grip.view, (grip.x - pointerX(event)) * kmPerPixel(), lengthKm.value);
    },
  };
}
