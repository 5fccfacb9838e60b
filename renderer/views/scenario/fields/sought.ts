import { watch, type Ref } from 'vue';
import { startsWith, type Path } from '../../../../shared/validation/structure.ts';
import { useEditor } from '../editor-store.ts';

/** Tells a list which of its items holds the field that is sought, so that it can show that item. */
export function onItemSought(listPath: () => Path, show: (index: number) => void): void {
  const editor = useEditor();
  watch(
    () => editor.sought,
    (sought) => {
      const index = sought && startsWith(sought, listPath()) ? sought[listPath().length] : undefined;
      if (typeof index === 'number') show(index);
    },
    { immediate: true },
  );
}

/** Gives the focus to the element, or to the first control in it, when its path is the one that is sought. */
export function focusWhenSought(path: () => Path, element: Readonly<Ref<HTMLElement | null>>): void {
  const editor = useEditor();
  watch(
    [() => editor.sought, element],
    ([sought, holder]) => {
      if (!holder || sought?.join('.') !== path().join('.')) return;
      editor.sought = null;
      holder.scrollIntoView({ block: 'nearest' });
      (holder.querySelector<HTMLElement>('input, select') ?? holder).focus();
    },
    { flush: 'post' },
  );
}
