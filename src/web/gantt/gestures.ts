// Turns the mouse, the wheel and fingers into zooming, panning and pointing. Vertical movement is left to scroll the page.

export interface Gestures {
  /** Zooms about `x`, and then moves the chart `pixels` to the right. */
  move(factor: number, x: number, pixels: number): void;
  /** The mouse is over this point, or has left. */
  hover(point?: { x: number; y: number }): void;
  tap(point: { x: number; y: number }, reach: number): void;
}

/** A press that moves less than this is a tap. */
const SLOP = 5;

/** Returns a function that stops listening. */
export function watchGestures(canvas: HTMLElement, gestures: Gestures): () => void {
  const listening = new AbortController();
  const pressed = new Map<number, number>();
  let travelled = 0;
  const pointOf = ({ clientX, clientY }: MouseEvent): { x: number; y: number } => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const grip = (): { middle: number; spread: number } => {
    const [a, b = a] = pressed.values();
    return { middle: (a + b) / 2, spread: Math.max(Math.abs(a - b), 20) };
  };
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, listener, { signal: listening.signal, passive: false });

  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    travelled = pressed.size === 0 ? 0 : SLOP;
    pressed.set(event.pointerId, pointOf(event).x);
    canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    if (!pressed.has(event.pointerId)) return gestures.hover(pointOf(event));
    const before = grip();
    pressed.set(event.pointerId, pointOf(event).x);
    const after = grip();
    travelled += Math.abs(after.middle - before.middle);
    if (travelled >= SLOP) gestures.move(after.spread / before.spread, before.middle, after.middle - before.middle);
  });
  on('pointerup', (event) => {
    if (pressed.delete(event.pointerId) && travelled < SLOP)
      gestures.tap(pointOf(event), event.pointerType === 'touch' ? 12 : 3);
  });
  on('pointercancel', (event) => pressed.delete(event.pointerId));
  on('pointerleave', () => gestures.hover());
  on('dblclick', (event) => gestures.move(3, pointOf(event).x, 0));
  on('wheel', (event) => {
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    const zooms = event.ctrlKey || event.metaKey;
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const sideways = event.shiftKey
      ? event.deltaX || event.deltaY
      : Math.abs(event.deltaX) > Math.abs(event.deltaY)
        ? event.deltaX
        : 0;
    if (!zooms && sideways === 0) return;
    event.preventDefault();
    if (zooms) gestures.move(Math.exp(Math.max(-40, Math.min(40, -event.deltaY * scale)) / 100), pointOf(event).x, 0);
    else gestures.move(1, 0, -sideways * scale);
  });
  return () => listening.abort();
}
