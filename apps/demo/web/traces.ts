import { TRACE_LIMITS, type Trace } from "@pool/core/trace";
import { isGzip, refuseFile, refuseLargeFile, traceOfFile, type Unpacked } from "../src/replay";

/** Small slices keep a file that unpacks to gigabytes from doing so in one step. */
const SLICE_BYTES = 2 ** 14;

/** @throws `BAD_TRACE` */
export async function readTrace(file: Blob, name: string): Promise<Trace> {
  if (file.size > TRACE_LIMITS.inputBytes) refuseLargeFile(name);
  const buffer = await file
    .arrayBuffer()
    .catch((error: Error) => refuseFile(name, `the file cannot be read (${error.message})`));
  const bytes = new Uint8Array(buffer);
  return traceOfFile(isGzip(bytes) ? await unpack(bytes) : { bytes }, name);
}

export async function fetchTrace(url: string, name: string): Promise<Trace> {
  const response = await fetch(url);
  if (!response.ok) refuseFile(name, `the file cannot be read (HTTP ${response.status})`);
  return readTrace(await response.blob(), name);
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<Unpacked> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let isAllWritten = false;
  const feed = async () => {
    for (let at = 0; at < packed.length; at += SLICE_BYTES)
      await writer.write(packed.subarray(at, at + SLICE_BYTES));
    // A stream that fails drops what is unread, and the line of a cut is counted from that.
    await new Promise((resolve) => setTimeout(resolve));
    isAllWritten = true;
    await writer.close();
  };
  // The reader meets the same error.
  feed().catch(() => {});

  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let fault: Unpacked["fault"];
  try {
    for (let total = 0, next = await reader.read(); !next.done; next = await reader.read()) {
      total += next.value.length;
      if (total > TRACE_LIMITS.inputBytes) {
        await reader.cancel();
        return { bytes: new Uint8Array(0), fault: "too large" };
      }
      pieces.push(next.value);
    }
  } catch {
    fault = isAllWritten ? "cut short" : "damaged";
  }
  return { bytes: new Uint8Array(await new Blob(pieces).arrayBuffer()), fault };
}
