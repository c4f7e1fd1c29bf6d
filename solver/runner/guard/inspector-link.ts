import { once } from "node:events";
import * as inspector from "node:inspector";

export interface InspectorMessage {
  id?: number;
  method?: string;
  params?: unknown;
}

/** Sends a request to this process's own inspector. */
export type Post = (method: string, params: object) => void;
type Listener = (notification: InspectorMessage) => void;

function linkDirectly(listener: Listener): Post {
  const session = new inspector.Session();
  session.connect();
  session.on("inspectorNotification", listener);
  return (method, params) => session.post(method, params);
}

/** The address holds a secret, which the runner's flags keep from being listed on the port. */
async function linkBySocket(listener: Listener): Promise<Post> {
  inspector.open(0, "127.0.0.1");
  const socket = new WebSocket(inspector.url() ?? "");
  socket.addEventListener("message", ({ data }) => listener(JSON.parse(data as string) as InspectorMessage));
  await once(socket, "open");
  let id = 0;
  return (method, params) => socket.send(JSON.stringify({ id: ++id, method, params }));
}

/**
 * A direct session needs no port, but Node may call its listener inside a V8 interrupt of this thread. From
 * version 45 Electron aborts on that, so there the messages go through a loopback socket.
 */
export async function linkToInspector(listener: Listener): Promise<Post> {
  const needsSocket = process.versions.electron !== undefined && typeof WebSocket === "function";
  return needsSocket ? linkBySocket(listener) : linkDirectly(listener);
}

/** With a socket still open, Node would wait for it to close before the process could kill itself. */
export function closeInspectorPort(): void {
  if (inspector.url() !== undefined) inspector.close();
}
