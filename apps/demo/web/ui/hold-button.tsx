import type { ComponentChildren } from "preact";

const isPress = ({ key }: KeyboardEvent) => key === " " || key === "Enter";

/** A button that acts for as long as a pointer or a key holds it down. */
export function HoldButton({
  isHeld,
  onChange,
  children,
}: {
  isHeld: boolean;
  onChange: (isHeld: boolean) => void;
  children: ComponentChildren;
}) {
  const release = () => onChange(false);
  return (
    <button
      type="button"
      class="hold"
      aria-pressed={isHeld}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        // So that it hears of the release, wherever the pointer has gone by then.
        event.currentTarget.setPointerCapture(event.pointerId);
        onChange(true);
      }}
      onLostPointerCapture={release}
      onKeyDown={(event) => isPress(event) && onChange(true)}
      onKeyUp={(event) => isPress(event) && release()}
      onBlur={release}
      // A long touch would open a menu.
      onContextMenu={(event) => isHeld && event.preventDefault()}
    >
      {children}
    </button>
  );
}
