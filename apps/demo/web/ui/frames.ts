import { useLayoutEffect, useRef } from "preact/hooks";

/** Calls `onFrame` in each animation frame while `isRunning`. */
export function useFrames(isRunning: boolean, onFrame: (time: number) => void): void {
  const latest = useRef(onFrame);
  latest.current = onFrame;
  // A plain effect is cleaned up after the next frame, which would run for a view that has gone.
  useLayoutEffect(() => {
    if (!isRunning) return;
    let request = requestAnimationFrame(function frame(time) {
      request = requestAnimationFrame(frame);
      latest.current(time);
    });
    return () => cancelAnimationFrame(request);
  }, [isRunning]);
}
