// Timing commands.
import { spawnSync } from "node:child_process";

export const FOLDER = "target/bench";
export const HUBCHECK = "target/release/hubcheck";
export const RUNS = 9;

/** How this system's `time` gives the peak memory. */
const TIME =
  process.platform === "darwin"
    ? { options: ["-l"], peak: /(\d+) +maximum resident set size/, unit: 1 }
    : { options: ["-f", "peak %M"], peak: /^peak (\d+)$/m, unit: 1024 };

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;

/** The time in milliseconds and the peak memory in MB. @param {string[]} command */
function measure(command) {
  const start = performance.now();
  const { status, stderr } = spawnSync("/usr/bin/time", [...TIME.options, ...command], {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0 && status !== 1) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  return { time: performance.now() - start, memory: (Number(stderr.match(TIME.peak)?.[1]) * TIME.unit) / 1e6 };
}

/**
 * Each command's medians. The commands take turns, so that a busy spell of the machine slows them all alike.
 * @template {string} Name @param {Record<Name, string[]>} commands
 */
export function inTurns(commands, runs = RUNS) {
  /** @type {[string, string[]][]} */
  const all = Object.entries(commands);
  const rounds = Array.from({ length: runs }, () => all.map(([, command]) => measure(command)));
  /** @param {number} index @param {"time" | "memory"} figure */
  const of = (index, figure) => median(rounds.map((round) => round[index]?.[figure] ?? NaN));
  const medians = all.map(([name], index) => [name, { time: of(index, "time"), memory: of(index, "memory") }]);
  return /** @type {Record<Name, ReturnType<typeof measure>>} */ (Object.fromEntries(medians));
}
