import { siteAt, type SiteId } from "../sites";
import type { Journal } from "./journal";
import { Leftovers } from "./leftovers";
import type { Tape } from "./tape";

/** Something that happened at `site`, reached through `callers`, outermost first. */
export interface Incident {
  site: SiteId;
  callers: SiteId[];
}

export interface EscapeIncident extends Incident {
  into: string;
}

/** The evaluation under way. Twins that outlive theirs, such as cached closures, also run with none. */
export const tapeState: { current?: Evaluation } = {};

/** The state of one call of the objective with a tape on. */
export class Evaluation {
  open = true;
  /** The calls under way, outermost first. */
  readonly callers: SiteId[] = [];
  readonly leftovers = new Leftovers();
  /** The first escape at each site. */
  readonly escapes = new Map<SiteId, EscapeIncident>();
  /** The first test that came out exactly even. The branch taken may then hold at this one point only. */
  tie?: Incident;
  /** Whether a varying value was tested for equality, as a shortcut for 0 or 1 does. */
  testsEquality = false;
  /** The latest number to be turned into text. That is harmless until some text is read back. */
  private text?: EscapeIncident;

  constructor(
    readonly tape: Tape,
    /** The latest site that handed values to native code. */
    public site: SiteId,
    readonly journal?: Journal,
  ) {}

  escape(site: SiteId, into: string): void {
    if (!this.escapes.has(site)) this.escapes.set(site, { site, into, callers: [...this.callers] });
  }

  noteTie(site: SiteId): void {
    this.tie ??= { site, callers: [...this.callers] };
  }

  noteText(site: SiteId, into: string): void {
    if (this.text?.site !== site) this.text = { site, into, callers: [...this.callers] };
  }

  /** Called when a string is parsed, compared or used as a key, and not just extended or printed. */
  readText(text: string): void {
    if (!this.text || this.escapes.has(this.text.site) || !/\d/.test(text)) return;
    const isNameInSource = /^[a-z_]\w*$/i.test(text) && siteAt(this.text.site).module.code.includes(text);
    if (!isNameInSource) this.escapes.set(this.text.site, this.text);
  }
}
