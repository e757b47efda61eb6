// A contestant's page.
import { type Order, openSession } from "./session";

export function open(order: Order): ReturnType<typeof openSession> {
  return openSession(order, (call) => void call());
}
