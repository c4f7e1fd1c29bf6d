import { cutestProblems } from "../../problems";
import { corrected } from "../papers/published";

/** The problems of Armand's Table 2 whose definitions have not changed since. */
export const comparableProblems = cutestProblems.filter(({ name }) => !corrected.includes(name));
