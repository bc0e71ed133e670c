/**
 * The settings of a property that is tried `usually` times.
 * For a longer search: `MODEL_SEED=7 MODEL_EFFORT=50 npm test -- test/model`.
 */
export const runs = (usually: number) => ({
  seed,
  numRuns: Math.ceil(usually * effort),
  // The usual bias towards small values gives graphs with few links, and runs of few commands.
  unbiased: true,
});

const seed = Number(process.env.MODEL_SEED ?? 1);
const effort = Number(process.env.MODEL_EFFORT ?? 1);

/** A test's time limit, with room for shrinking a failure. */
export const PATIENCE = 60_000 * Math.max(effort, 1);
