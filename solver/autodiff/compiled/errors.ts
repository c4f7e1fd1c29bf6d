/** The compiled code met something it was not made for. Module state is as it was before the evaluation. */
export class CompiledBailout extends Error {}

/** The evaluation needs more memory than the value stack may take. */
export class StackOverflow extends CompiledBailout {}

/** Code that the compiler does not take. The message names it, to follow "it uses". */
export class Unsupported extends Error {}
