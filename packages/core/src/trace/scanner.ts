import { fail, show } from "../error";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const ZERO = 0x30;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;
const SHOWN_CHARACTERS = 24;

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Walks a text line by line and field by field, past blank lines and comments. */
export class Scanner {
  /** The current field is `[start, at)`. */
  private start = 0;
  private at = 0;
  private line = 1;
  private lineOfField = 1;
  private readonly lastLineBreak: number;

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {
    let at = text.length - 1;
    while (at >= 0 && !isLineBreak(text.charCodeAt(at))) at--;
    this.lastLineBreak = at;
  }

  /** Moves to the next field, on this line or a later one. False at the end of the text. */
  nextField(): boolean {
    const { text } = this;
    while (!this.nextFieldOnLine()) {
      while (this.at < text.length && !isLineBreak(text.charCodeAt(this.at))) this.at++;
      if (this.at === text.length) return false;
      const isReturn = text.charCodeAt(this.at++) === CARRIAGE_RETURN;
      if (isReturn && text.charCodeAt(this.at) === LINE_FEED) this.at++;
      this.line++;
    }
    return true;
  }

  /** Moves to the next field of this line. False at the end of the line, or at a comment. */
  nextFieldOnLine(): boolean {
    const { text } = this;
    while (this.at < text.length && isBlank(text.charCodeAt(this.at))) this.at++;
    this.start = this.at;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (isBlank(code) || isLineBreak(code) || code === HASH) break;
    }
    if (this.at === this.start) return false;
    this.lineOfField = this.line;
    return true;
  }

  /** True if no line break ends this line, as in a file that was cut short. */
  get isOnUnfinishedLine(): boolean {
    return this.at > this.lastLineBreak;
  }

  get field(): string {
    return this.text.slice(this.start, this.at);
  }

  /** The field as a message shows it: short, quoted, and with nothing that a terminal acts on. */
  get shownField(): string {
    const { field } = this;
    const rest = field.length > SHOWN_CHARACTERS ? "…" : "";
    return show(field.slice(0, SHOWN_CHARACTERS).replace(/[\p{C}\p{Z}]/gu, "\ufffd") + rest);
  }

  /** The value of a field of decimal digits; -1 for any other field. */
  wholeNumber(): number {
    let value = 0;
    for (let at = this.start; at < this.at; at++) {
      const digit = this.text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = value * 10 + digit;
    }
    return value;
  }

  /** Throws `BAD_TRACE` for the line of the latest field. */
  refuse(cause: string): never {
    return fail("BAD_TRACE", `${this.name}:${this.lineOfField}`, cause);
  }
}
