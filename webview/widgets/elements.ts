import "@vscode-elements/elements/dist/vscode-button/index.js";
import "@vscode-elements/elements/dist/vscode-checkbox/index.js";
import "@vscode-elements/elements/dist/vscode-progress-bar/index.js";
import "@vscode-elements/elements/dist/vscode-textfield/index.js";
import type {
  VscodeButton,
  VscodeCheckbox,
  VscodeProgressBar,
  VscodeTextfield,
} from "@vscode-elements/elements";
import type { HTMLAttributes } from "preact";

type Props<E extends HTMLElement, K extends keyof E> = HTMLAttributes<E> & Partial<Pick<E, K>>;

declare module "preact" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX can be extended in no other way.
  namespace JSX {
    interface IntrinsicElements {
      "vscode-button": Props<VscodeButton, "secondary" | "disabled">;
      "vscode-checkbox": Props<VscodeCheckbox, "checked">;
      "vscode-progress-bar": Props<VscodeProgressBar, "indeterminate">;
      "vscode-textfield": Props<VscodeTextfield, "value" | "placeholder" | "label">;
    }
  }
}
