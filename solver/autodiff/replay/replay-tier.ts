import type { Attempt, GeneralTier } from "../general/general-tier";
import { nearlyEqual } from "../general/nearly-equal";
import type { MeteredObjective } from "../gradient";
import { LastingWrites } from "./lasting-writes";
import { Player, type Sightings } from "./player";
import { digestOf } from "./script";
import { ScriptWriter } from "./script-writer";

export interface Replayed {
  f: number;
  sightings: Readonly<Sightings>;
}

/**
 * Gives what the general tier would, from the script of an earlier evaluation while its guards hold. The plain
 * function still runs once at each point. That keeps its counters and logs true, and its value must be the
 * script's, which guards the state that the script holds as constants.
 */
export class ReplayTier {
  /** How many evaluations were replayed, and how many were taken down. */
  readonly counts = { replayed: 0, recorded: 0 };
  private player?: Player;
  private hasPowers = false;
  private isGivenUp = false;
  private keepsState = false;
  private latestDigest?: number;
  /** The evaluations to leave to the tape before the next recording, and what that wait will be after it. */
  private wait = 0;
  private nextWait = 0;

  constructor(
    private readonly objective: MeteredObjective,
    private readonly general: GeneralTier,
    private readonly maxBytes: number,
  ) {}

  /** Undefined if there is no script that holds at x. Throws what the objective throws. */
  play(x: Float64Array, gradient: Float64Array): Replayed | undefined {
    const { player } = this;
    if (!player) return undefined;
    const tape = this.general.emptyTape();
    const f = player.play(x, tape);
    if (!Number.isFinite(f)) return undefined;
    // At a zero, state can change a slope and leave the value as it was.
    if (this.keepsState && player.sightings.hasZero) return undefined;
    const expected = this.objective.value(x);
    if (this.hasPowers ? !nearlyEqual(f, expected) : f !== expected) {
      this.isGivenUp = true;
      return undefined;
    }
    player.writeGradient(tape, gradient);
    this.general.seen.operations = tape.length;
    this.counts.replayed++;
    this.wait = this.nextWait = 0;
    // A script has no negative zero among its constants, so a zero takes its sign from the plain function.
    return { f: f === 0 ? expected : f, sightings: player.sightings };
  }

  /** The general tier's attempt, which is taken down as the new script if that is likely to pay. */
  attempt(x: Float64Array, gradient: Float64Array): Attempt {
    this.release();
    if (this.isGivenUp || this.wait-- > 0) return this.general.attempt(x, gradient);
    // The wait doubles with each recording that is never replayed, so k evaluations waste about log₂ k of them.
    this.wait = this.nextWait;
    this.nextWait = 2 * this.nextWait + 1;
    this.counts.recorded++;
    const writes = this.keepsState ? undefined : new LastingWrites();
    const writer = new ScriptWriter(x.length, this.maxBytes, writes);
    const attempt = this.general.attempt(x, gradient, writer);
    this.isGivenUp = writer.isTooLong;
    this.keepsState ||= writes?.found === true;
    if (!attempt.obstacle && Number.isFinite(attempt.f)) this.adopt(writer, x, attempt.f);
    return attempt;
  }

  release(): void {
    this.player = undefined;
  }

  private adopt(writer: ScriptWriter, x: Float64Array, f: number): void {
    const script = writer.finish();
    if (!script) return;
    if (this.keepsState) {
      // State that is read back, as by a cache or a warm start, makes each script differ from the last.
      const previous = this.latestDigest;
      this.latestDigest = digestOf(script);
      if (this.latestDigest !== previous) return;
    }
    // A guard stands for its own outcome only if it holds at its own point, which one on NaN does not.
    const player = new Player(script);
    if (player.play(x, this.general.emptyTape()) !== f) return;
    this.player = player;
    this.hasPowers = script.hasPowers;
  }
}
