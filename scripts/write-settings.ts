// Brings the settings in package.json in step with the solver's options: `npm run settings`.
import { writeFileSync } from "node:fs";
import manifest from "../package.json";
import { optionSettings } from "./settings";

const [editorSettings] = manifest.contributes.configuration;
const contributes = { ...manifest.contributes, configuration: [editorSettings, ...optionSettings()] };
const text = JSON.stringify({ ...manifest, contributes }, null, 2);
writeFileSync(new URL("../package.json", import.meta.url), `${text}\n`);
