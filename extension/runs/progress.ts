import * as vscode from "vscode";

/** Most runs end sooner, and a notification that flashes by is only noise. */
const showAfterMs = 700;
const refreshMs = 500;

/** Shows `describe()` with a Cancel button while `work` goes on. */
export async function withProgress<T>(
  title: string,
  cancellation: vscode.CancellationTokenSource,
  work: Promise<T>,
  describe: () => string = () => "",
): Promise<T> {
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  const show = (): void =>
    void vscode.window.withProgress(options, async (progress, token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      const refresh = setInterval(() => progress.report({ message: describe() }), refreshMs);
      await Promise.allSettled([work]);
      clearInterval(refresh);
    });
  const delay = setTimeout(show, showAfterMs);
  try {
    return await work;
  } finally {
    clearTimeout(delay);
  }
}
