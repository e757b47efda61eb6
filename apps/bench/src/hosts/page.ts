// A contestant's page.
import { importBlob } from "./import-source";
import { openSession, type Session, uncounted } from "./session";
import { unpackOrder } from "./wire";

export function open(packedOrder: string): Promise<Session> {
  return openSession(unpackOrder(packedOrder), uncounted, importBlob);
}
