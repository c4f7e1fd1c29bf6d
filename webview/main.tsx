import { render } from "preact";
import { App } from "./app";
import { Hatching } from "./plot/marks";
import { listen, post } from "./state/host";
import { receive } from "./state/runs";
import "./styles/main.css";
import "./widgets/elements";

listen(receive);
render(
  <>
    <App />
    <Hatching />
  </>,
  document.body,
);
post({ type: "ready" });
