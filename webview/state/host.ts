import { parse, stringify } from "../../solver/trace/json";
import type { HostMessage, PanelMessage } from "../messages";

interface WebviewApi {
  postMessage(message: string): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): WebviewApi;

const api = acquireVsCodeApi();

export function post(message: PanelMessage): void {
  api.postMessage(stringify(message));
}

export function listen(handle: (message: HostMessage) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<unknown>) => {
    if (typeof data === "string") handle(parse(data) as HostMessage);
  });
}

/** VS Code keeps this while the page is hidden, and across a window reload. */
export const storage = {
  read: (): unknown => api.getState(),
  write: (state: unknown): void => api.setState(state),
};
