import { siteAt, type SiteId } from "../sites";
import type { Journal } from "./journal";
import { Leftovers } from "./leftovers";
import type { Tape } from "./tape";
import type { Witness, WriteLog } from "./witness";

/** Something that happened at `site`, reached through `callers`, outermost first. */
export interface Incident {
  site: SiteId;
  callers: SiteId[];
}

interface EscapeIncident extends Incident {
  into: string;
}

const maxTexts = 256;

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
  /** The first close call, tie or not. */
  closeCall?: Incident;
  /** Whether a varying value went through a staircase. */
  hasRounded = false;
  /** Whether one went through Math.abs, max, min or hypot. */
  hasCorner = false;
  /** How often a varying value was tested for being less or greater. */
  orderings = 0;
  /** How often one was squared. */
  squares = 0;
  readonly writes: WriteLog | undefined;
  private readonly texts: (EscapeIncident & { text: string })[] = [];

  constructor(
    readonly tape: Tape,
    /** The latest site that handed values to native code. */
    public site: SiteId,
    readonly journal?: Journal,
    readonly witness?: Witness,
  ) {
    this.writes = journal ?? witness?.writes;
  }

  escape(site: SiteId, into: string): void {
    if (!this.escapes.has(site)) this.escapes.set(site, { site, into, callers: [...this.callers] });
  }

  noteTie(site: SiteId): void {
    this.tie ??= { site, callers: [...this.callers] };
  }

  noteCloseCall(site: SiteId): void {
    this.closeCall ??= { site, callers: [...this.callers] };
  }

  /** A varying number became `text`, which is harmless until the text is read back. */
  noteText(site: SiteId, text: string, into = "a string"): void {
    const isRoom = this.texts.length < maxTexts;
    if (!isRoom && this.texts[maxTexts - 1].text === "") return;
    // With too many to search, the last becomes the empty text, which every string contains.
    this.texts[isRoom ? this.texts.length : maxTexts - 1] = {
      site,
      into,
      callers: [...this.callers],
      text: isRoom ? text : "",
    };
  }

  /** Called when a string is parsed, compared or used as a key, and not just extended or printed. */
  readText(read: string): void {
    if (this.texts.length === 0 || !/\d/.test(read)) return;
    // Indexing and iteration take a string apart unseen, into single characters.
    const source = this.texts.findLast(
      ({ text }) => read.includes(text) || (read.length === 1 && text.includes(read)),
    );
    if (!source || this.escapes.has(source.site)) return;
    const isNameInSource = /^[a-z_]\w*$/i.test(read) && siteAt(source.site).module.code.includes(read);
    if (!isNameInSource) this.escapes.set(source.site, source);
  }
}
