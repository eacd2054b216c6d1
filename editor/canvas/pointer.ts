/** Follows the pointer until it is let go. `finish` gets nothing if the gesture is called off. */
export function followPointer(move: (event: PointerEvent) => void, finish: (event?: PointerEvent) => void): void {
  const gesture = new AbortController();
  const options = { signal: gesture.signal, capture: true };
  const end = (event?: PointerEvent): void => {
    gesture.abort();
    finish(event);
  };
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', end, options);
  addEventListener('pointercancel', () => end(), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && end(), options);
}
