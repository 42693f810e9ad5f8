/** Why a step of an evaluation failed. The evaluator adds the position. */
export class Problem extends Error {}
