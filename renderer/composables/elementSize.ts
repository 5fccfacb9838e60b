import { reactive, watch, type Ref } from 'vue';

/** The size of an element's content in whole pixels, kept up to date; zero until it is first laid out. */
export function useElementSize(element: Readonly<Ref<Element | null>>): { width: number; height: number } {
  const size = reactive({ width: 0, height: 0 });
  watch(element, (target, _before, onCleanup) => {
    if (!target) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size.width = Math.floor(contentRect.width);
      size.height = Math.floor(contentRect.height);
    });
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
