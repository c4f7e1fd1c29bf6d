import { problemIn, type ProblemModule, type TestProblem } from "../problem";
import * as arglina from "./arglina";
import * as arwhead from "./arwhead";
import * as bdqrtic from "./bdqrtic";
import * as brownal from "./brownal";
import * as brybnd from "./brybnd";
import * as chnrosnb from "./chnrosnb";
import * as cosine from "./cosine";
import * as cragglvy from "./cragglvy";
import * as curly from "./curly";
import * as dixmaan from "./dixmaan";
import * as dixon3dq from "./dixon3dq";
import * as dqdrtic from "./dqdrtic";
import * as dqrtic from "./dqrtic";
import * as edensch from "./edensch";
import * as eigen from "./eigen";
import * as engval1 from "./engval1";
import * as errinros from "./errinros";
import * as extrosnb from "./extrosnb";
import * as fletcbv2 from "./fletcbv2";
import * as fletchcr from "./fletchcr";
import * as fminsurf from "./fminsurf";
import * as freuroth from "./freuroth";
import * as genrose from "./genrose";
import * as hilbertb from "./hilbertb";
import * as himmelbb from "./himmelbb";
import * as liarwhd from "./liarwhd";
import * as morebv from "./morebv";
import * as msqrt from "./msqrt";
import * as noncvx from "./noncvx";
import * as nondia from "./nondia";
import * as nondquar from "./nondquar";
import * as penalty1 from "./penalty1";
import * as powellsg from "./powellsg";
import * as power from "./power";
import * as rosenbr from "./rosenbr";
import * as schmvett from "./schmvett";
import * as sensors from "./sensors";
import * as sinquad from "./sinquad";
import * as sparsqur from "./sparsqur";
import * as spmsrtls from "./spmsrtls";
import * as srosenbr from "./srosenbr";
import * as tointNetwork from "./toint-network";
import * as tointgss from "./tointgss";
import * as tquartic from "./tquartic";
import * as tridia from "./tridia";
import * as vardim from "./vardim";
import * as vareigvl from "./vareigvl";
import * as woods from "./woods";

function cutest(
  file: string,
  module: ProblemModule,
  functionName: string,
  n: number,
  smallN: number,
): TestProblem {
  return {
    name: functionName.toUpperCase(),
    n,
    smallN,
    ...problemIn(`cutest/${file}.ts`, module, functionName),
  };
}

/** 65 of the 69 problems in Armand's Table 2, at his sizes. */
export const cutestProblems: TestProblem[] = [
  cutest("arglina", arglina, "arglina", 200, 12),
  cutest("arwhead", arwhead, "arwhead", 500, 12),
  cutest("bdqrtic", bdqrtic, "bdqrtic", 5000, 12),
  cutest("brownal", brownal, "brownal", 200, 12),
  cutest("brybnd", brybnd, "brybnd", 5000, 12),
  cutest("chnrosnb", chnrosnb, "chnrosnb", 50, 12),
  cutest("cosine", cosine, "cosine", 10000, 12),
  cutest("cragglvy", cragglvy, "cragglvy", 5000, 12),
  cutest("curly", curly, "curly10", 1000, 12),
  cutest("curly", curly, "curly20", 1000, 12),
  cutest("curly", curly, "curly30", 1000, 12),
  cutest("dixmaan", dixmaan, "dixmaana", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaanb", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaanc", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaand", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaane", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaanf", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaang", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaanh", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaani", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaanj", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaank", 3000, 12),
  cutest("dixmaan", dixmaan, "dixmaanl", 3000, 12),
  cutest("dixon3dq", dixon3dq, "dixon3dq", 1000, 12),
  cutest("dqrtic", dqrtic, "dqrtic", 5000, 12),
  cutest("edensch", edensch, "edensch", 2000, 12),
  cutest("eigen", eigen, "eigenals", 110, 12),
  cutest("eigen", eigen, "eigenbls", 110, 12),
  cutest("engval1", engval1, "engval1", 5000, 12),
  cutest("errinros", errinros, "errinros", 50, 12),
  cutest("extrosnb", extrosnb, "extrosnb", 1000, 12),
  cutest("fletcbv2", fletcbv2, "fletcbv2", 5000, 12),
  cutest("fletchcr", fletchcr, "fletchcr", 1000, 12),
  cutest("fminsurf", fminsurf, "fminsrf2", 5625, 16),
  cutest("fminsurf", fminsurf, "fminsurf", 5625, 16),
  cutest("freuroth", freuroth, "freuroth", 5000, 12),
  cutest("genrose", genrose, "genrose", 500, 12),
  cutest("hilbertb", hilbertb, "hilbertb", 50, 12),
  cutest("liarwhd", liarwhd, "liarwhd", 5000, 12),
  cutest("morebv", morebv, "morebv", 5000, 12),
  cutest("msqrt", msqrt, "msqrtals", 100, 16),
  cutest("msqrt", msqrt, "msqrtbls", 100, 16),
  cutest("noncvx", noncvx, "noncvxu2", 5000, 12),
  cutest("noncvx", noncvx, "noncvxun", 5000, 12),
  cutest("nondia", nondia, "nondia", 5000, 12),
  cutest("nondquar", nondquar, "nondquar", 5000, 12),
  cutest("penalty1", penalty1, "penalty1", 1000, 12),
  cutest("powellsg", powellsg, "powellsg", 5000, 12),
  cutest("power", power, "power", 10000, 12),
  cutest("dqrtic", dqrtic, "quartc", 5000, 12),
  cutest("schmvett", schmvett, "schmvett", 5000, 12),
  cutest("sensors", sensors, "sensors", 100, 12),
  cutest("sinquad", sinquad, "sinquad", 5000, 12),
  cutest("sparsqur", sparsqur, "sparsqur", 10000, 12),
  cutest("spmsrtls", spmsrtls, "spmsrtls", 4999, 13),
  cutest("srosenbr", srosenbr, "srosenbr", 5000, 12),
  cutest("toint-network", tointNetwork, "tointgor", 50, 50),
  cutest("tointgss", tointgss, "tointgss", 5000, 12),
  cutest("toint-network", tointNetwork, "tointpsp", 50, 50),
  cutest("toint-network", tointNetwork, "tointqor", 50, 50),
  cutest("tquartic", tquartic, "tquartic", 5000, 12),
  cutest("tridia", tridia, "tridia", 5000, 12),
  cutest("vardim", vardim, "vardim", 200, 12),
  cutest("vareigvl", vareigvl, "vareigvl", 50, 12),
  cutest("woods", woods, "woods", 4000, 12),
];

/** CUTEst problems of the papers for which we have no reference values. */
export const extraProblems: TestProblem[] = [
  cutest("rosenbr", rosenbr, "rosenbr", 2, 2),
  cutest("himmelbb", himmelbb, "himmelbb", 2, 2),
  cutest("dqdrtic", dqdrtic, "dqdrtic", 5000, 12),
];
