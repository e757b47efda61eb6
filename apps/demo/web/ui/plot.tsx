import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { type Colour, usePalette } from "./palette";

interface Props {
  readonly title: string;
  readonly xLabel: string;
  readonly x: number[];
  readonly series: {
    label: string;
    colour: Colour;
    values: (number | null)[];
    isFilled?: boolean;
  }[];
  readonly format: (value: number) => string;
  /** Puts the ticks at round numbers of KiB and MiB. */
  readonly isBytes?: boolean;
  /** Default: the largest value. */
  readonly yMax?: number;
}

const HEIGHT = 190;
const POWERS_OF_TWO = Array.from({ length: 33 }, (_, power) => 2 ** power);
const compact = new Intl.NumberFormat("en-US", { notation: "compact" });

export function Plot({ title, xLabel, x, series, format, isBytes, yMax }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const palette = usePalette();
  const data: uPlot.AlignedData = [x, ...series.map(({ values }) => values)];

  useEffect(() => {
    const element = box.current as HTMLDivElement;
    const axis = {
      stroke: palette.muted,
      grid: { stroke: palette.line, width: 1 },
      ticks: { show: false },
      font: "12px system-ui",
    };
    const size = () => ({ width: element.clientWidth, height: HEIGHT });
    const made = new uPlot(
      {
        ...size(),
        legend: { show: false },
        cursor: { show: false },
        scales: {
          x: { time: false },
          y: { range: (_plot, _least, most) => [0, yMax ?? (most * 1.08 || 1)] },
        },
        axes: [
          {
            ...axis,
            size: 26,
            label: xLabel,
            labelSize: 18,
            labelFont: axis.font,
            values: (_plot, ticks) => ticks.map((tick) => compact.format(tick)),
          },
          {
            ...axis,
            size: 64,
            ...(isBytes && { incrs: POWERS_OF_TWO }),
            values: (_plot, ticks) => ticks.map(format),
          },
        ],
        series: [
          {},
          ...series.map(({ colour, isFilled }) => ({
            stroke: palette[colour],
            fill: isFilled ? `${palette[colour]}26` : undefined,
            width: 2,
            points: { show: false },
          })),
        ],
      },
      data,
      element,
    );
    const observer = new ResizeObserver(() => made.setSize(size()));
    observer.observe(element);
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [palette]);
  useEffect(() => plot.current?.setData(data));

  return (
    <figure>
      <figcaption>
        <b>{title}</b>
        {series.map(({ label, colour }) => (
          <Key key={label} colour={colour} label={label} />
        ))}
      </figcaption>
      <div ref={box} class="plot" role="img" aria-label={`A plot of ${title.toLowerCase()}`} />
    </figure>
  );
}

/** One entry of a legend. */
export function Key({ colour, label }: { colour: Colour; label: string }) {
  return (
    <span class="key">
      <i style={{ background: `var(--${colour})` }} />
      {label}
    </span>
  );
}
