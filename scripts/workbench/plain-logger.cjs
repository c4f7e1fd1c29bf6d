// Takes the place of the native module @vscode/spdlog, which is not compiled. VS Code's output channels are
// files that it writes, so without it they would all be empty.
/* eslint-disable @typescript-eslint/no-require-imports -- The module that it replaces is CommonJS. */
const { appendFileSync, mkdirSync } = require("node:fs");
const { dirname } = require("node:path");

const ignore = () => {};

exports.setFlushOn = ignore;

exports.createAsyncRotatingLogger = async (_name, path) => {
  mkdirSync(dirname(path), { recursive: true });
  let raw = false;
  const logger = { setLevel: ignore, setPattern: ignore, flush: ignore, drop: ignore };
  logger.clearFormatters = () => (raw = true);
  for (const level of ["trace", "debug", "info", "warn", "error"]) {
    logger[level] = (text) => appendFileSync(path, raw ? text : `[${level}] ${text}\n`);
  }
  return logger;
};
