import { signal } from '@preact/signals';
import { pasted, takeFile, takeTable } from '../state/actions.js';

export const isDragging = signal(false);

/** The whole page takes a dropped file, and rows that are pasted outside a field. Returns a function that ends this. */
export function acceptDropsAndPastes(): () => void {
  const listening = new AbortController();
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      isDragging.value = type === 'dragover';
      if (type === 'drop' && event.dataTransfer.files[0]) takeFile(event.dataTransfer.files[0]);
    };
    document.addEventListener(type, onDrag, listening);
  }
  const onPaste = ({ target, clipboardData }: ClipboardEvent): void => {
    if (target instanceof Element && target.closest('input, textarea')) return;
    // Excel puts a picture of the cells beside their text, so the text comes first.
    const [text = '', file] = [clipboardData?.getData('text/plain'), clipboardData?.files[0]];
    if (text.trim().includes('\n')) takeTable(pasted(text));
    else if (file && !file.type.startsWith('image/')) takeFile(file);
  };
  document.addEventListener('paste', onPaste, listening);
  return () => listening.abort();
}
