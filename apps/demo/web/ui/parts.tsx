import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

export function Intro({
  title,
  pkg,
  children,
}: {
  title: string;
  pkg?: string;
  children: ComponentChildren;
}) {
  return (
    <div class="intro">
      <h1>
        {title} {pkg && <code>{pkg}</code>}
      </h1>
      <p>{children}</p>
    </div>
  );
}

export function Code({ title = "The code behind it", code }: { title?: string; code: string }) {
  const [copied, setCopied] = useState<{ code: string; label: string }>();
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(code);
      setCopied({ code, label: "Copied" });
    } catch {
      setCopied({ code, label: "Select it to copy" });
    }
  };
  return (
    <figure class="code">
      <figcaption>
        <b>{title}</b>
        <button type="button" class="copy" onClick={copy} aria-live="polite">
          {copied?.code === code ? copied.label : "Copy"}
        </button>
      </figcaption>
      <pre>
        <code>
          {code.split(/(\/\/.*)/).map((part, at) =>
            at % 2 ? (
              <span key={at} class="comment">
                {part}
              </span>
            ) : (
              part
            ),
          )}
        </code>
      </pre>
    </figure>
  );
}

export function Figures({ figures }: { figures: Record<string, string> }) {
  return (
    <dl class="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export interface Message {
  readonly text: string;
  readonly isError?: boolean;
}

export function messageOf(error: unknown): Message {
  const { code, message } = error as { code?: string; message: string };
  return { text: code ? `${code} – ${message}` : message, isError: true };
}

export function Status({ message }: { message: Message }) {
  return (
    <p class={message.isError ? "status error" : "status"} role="status">
      {message.text}
    </p>
  );
}

interface ChoiceProps<T> {
  readonly label: string;
  readonly options: Record<string, string>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** A few options side by side. */
export function Segments<T extends string>({ label, options, value, onChange }: ChoiceProps<T>) {
  return (
    <fieldset class="segments">
      <legend>{label}</legend>
      {Object.entries(options).map(([key, text]) => (
        <label key={key}>
          <input
            type="radio"
            name={label}
            checked={key === value}
            onChange={() => onChange(key as T)}
          />
          {text}
        </label>
      ))}
    </fieldset>
  );
}

export function Select<T extends string>({ label, options, value, onChange }: ChoiceProps<T>) {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {Object.entries(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly onChange: (value: number) => void;
}

export function NumberField({ label, value, onChange, ...range }: NumberProps) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        required
        {...range}
        defaultValue={value}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export function Slider({ label, onChange, ...range }: NumberProps) {
  return (
    <label class="field wide">
      <span>{label}</span>
      <input
        type="range"
        {...range}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}
