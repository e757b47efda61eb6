import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { HEIGHT, WIDTH } from "../../src/replay/frames/scene";

/** Until there are this many, the bars fill their box from the left. */
const LEAST_BARS = 150;

/** `colour` has the form #rrggbb. */
export function Fountain({ picture, colour }: { picture?: Uint8ClampedArray; colour: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const image = useMemo(() => new ImageData(WIDTH, HEIGHT), []);
  useLayoutEffect(() => {
    const rgb = Number.parseInt(colour.slice(1), 16);
    const bgr = ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
    const pixels = new Uint32Array(image.data.buffer);
    if (picture) for (let at = 0; at < pixels.length; at++) pixels[at] = (picture[at] << 24) | bgr;
    else pixels.fill(0);
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [picture, colour]);
  return (
    <canvas
      ref={canvas}
      class="sunken"
      width={WIDTH}
      height={HEIGHT}
      role="img"
      aria-label="A fountain of particles"
    />
  );
}

/** A bar for each frame, the latest on the right. One that took `longest` fills the height. */
export function FrameBars({ times, longest }: { times: readonly number[]; longest: number }) {
  const bars = useMemo(
    () =>
      times
        .map((time, at) => `M${at + 0.5} 100v-${((100 * time) / (longest || 1)).toFixed(1)}`)
        .join(""),
    [times, longest],
  );
  return (
    <svg
      class="frame-bars"
      viewBox={`0 0 ${Math.max(times.length, LEAST_BARS)} 100`}
      preserveAspectRatio="none"
      role="img"
      aria-label="The time of each frame"
    >
      <path d={bars} />
    </svg>
  );
}
