import { useEffect, useRef } from "preact/hooks";

/** Calls `onFrame` in each animation frame while `isRunning`. */
export function useFrames(isRunning: boolean, onFrame: (time: number) => void): void {
  const latest = useRef(onFrame);
  latest.current = onFrame;
  useEffect(() => {
    if (!isRunning) return;
    let request = requestAnimationFrame(function frame(time) {
      request = requestAnimationFrame(frame);
      latest.current(time);
    });
    return () => cancelAnimationFrame(request);
  }, [isRunning]);
}
