import { onBeforeUnmount, onMounted } from 'vue';

const REGION = 'dialog[open], [role="tabpanel"], section, main';

const isUsable = (element: Element): boolean => element.isConnected && !element.matches(':disabled');

/** A heading, and never a neighbouring button, which a repeated key would press by accident. */
function focusStartOf(region: HTMLElement): void {
  const headings = region.matches('[role="tabpanel"]') ? [] : [...region.querySelectorAll<HTMLElement>('h1, h2')];
  const start = headings.find((heading) => heading.checkVisibility()) ?? region;
  if (!start.hasAttribute('tabindex')) start.tabIndex = -1;
  start.focus({ preventScroll: true });
}

/**
 * A control often goes with its own action: an acknowledged alarm, a deleted row, a link to another view. The browser
 * then drops the focus, so this hands it to the nearest region that remains.
 */
export function useFocusKeeping(): void {
  /** The focused element and its ancestors, noted while they are still in the page. */
  let path: HTMLElement[] = [];

  function remember(event: FocusEvent): void {
    path = event.composedPath().filter((target) => target instanceof HTMLElement);
  }

  const observer = new MutationObserver(() => {
    const [focused, ...ancestors] = path;
    if (!focused || isUsable(focused)) return;
    path = [];
    if (document.activeElement !== document.body && document.activeElement !== focused) return;
    const region = ancestors.find((ancestor) => ancestor.isConnected && ancestor.matches(REGION));
    if (region) focusStartOf(region);
  });

  onMounted(() => {
    document.addEventListener('focusin', remember);
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  });
  onBeforeUnmount(() => {
    document.removeEventListener('focusin', remember);
    observer.disconnect();
  });
}
