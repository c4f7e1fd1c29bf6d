import type { Cause } from "../cause";
import { hiddenFall, hiddenLevel } from "./blocked";
import { report } from "./report";
import { levelStair, lowerStair } from "./stairs";

export const flat: Cause = {
  atEnd(ending) {
    const hidden = hiddenFall(ending) ?? lowerStair(ending) ?? hiddenLevel(ending) ?? levelStair(ending);
    return hidden && report(ending, hidden);
  },
};
