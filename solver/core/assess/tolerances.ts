// Every tolerance of the judge. All but `absolute` are pure numbers, so that verdicts do not depend on units.

/** How near to the minimizer a point must be. Newton's step and the fall that it promises are held against it. */
export interface Accuracy {
  /** As a share of each variable's value, or of its travel if that is less, as it is for a timestamp. */
  relative: number;
  /** As a share of its travel. This lets a variable settle at 0, where it has no digits to count. */
  vanishing: number;
  /** In its own units, for a start copied from an earlier answer, which has rounding errors in place of its zeros. */
  absolute?: number;
}

/** What a run aims for: nine digits, which a superlinear method overshoots at next to no cost. */
export const FULL_ACCURACY: Accuracy = { relative: 1e-9, vanishing: 1e-15 };
/** What passes when a run gets no further. At a singular minimum, x lags far behind f. */
export const ACCEPTABLE_ACCURACY: Accuracy = { relative: 1e-6, vanishing: 1e-5 };
/** What passes when rounding hides the rest of the way. With fewer than three digits, a variable is not known. */
export const ROUNDING_ACCURACY: Accuracy = { relative: 1e-3, vanishing: 1e-3, absolute: 1e-12 };
/** A variable that has hardly moved is still taken to range over this share of its value. */
export const LEAST_TRAVEL = 1e-3;
/** A move within this share of a variable changes only its last digit or two. */
export const LAST_DIGITS = 4 * Number.EPSILON;
/** The fall that is left must also be below this share of the fall so far, unless noise hides it. */
export const LEFTOVER_FALL = 1e-9;

/** A constraint's value is a sum of a few terms, whose rounding a move of this share of the typical sizes makes up. */
export const CONSTRAINT_ROUNDING = 64 * Number.EPSILON;

/** A quantity is real once it exceeds the bound on its error this many times. The bounds are of first order. */
export const NOISE_MARGIN = 8;
/**
 * Values of f are no guide once their noise is this share of the run's fall: where the curvature confirms the
 * minimum, and where they must do so alone.
 */
export const SWAMPED = { withCurvature: 1e-4, alone: 1e-6 };
/** Rounding x moves f by about ε² Σ Hᵢᵢxᵢ² at a minimum, and by this much more along a chain of operations. */
export const INPUT_ROUNDING = 1e4 * Number.EPSILON ** 2;

/**
 * Kantorovich's condition: a minimizer lies within twice Newton's step if the curvature holds that far. It is
 * checked this many times as far, so that noise in the slopes cannot decide the check…
 */
export const CHECKED_RADIUS = 30;
/** …and holds if it is within this share there. On a tail or at a singular minimum it is off by far more. */
export const CURVATURE_HOLDS = 0.25;
/** Two directions count as conjugate once one borrows less than this share of its curvature from the others. */
export const BORROWED_CURVATURE = 1e-3;
/** A direction is no new one when this little of it is left outside the earlier ones. */
export const DEPENDENT = 1e-8;
/** A variable whose curvature is below this share of the largest drops out of a Krylov subspace by rounding. */
export const INSENSITIVE = 1e-12;
/** Where a slope has no curvature at all, Newton's step is replaced by this share of the typical sizes. */
export const OPEN_ENDED_STEP = 0.1;

/** A walk ends where f has risen by this many times its resolution, which leaves room to see how the rise sets in. */
export const CLEAR_RISE = 100;
/** The floor of a valley is reached when less than this share of the rise above the walk's level is left to gain. */
export const ON_THE_FLOOR = 1e-3;
/** A walk that loses its valley within this share of the typical sizes has confirmed nothing. */
export const LEAST_WALK = 0.01;
/** One that loses it after falling over this many times the sizes has seen no end to the fall. */
export const LONG_WALK = 10;
/** A fall is hidden, as at a saddle or on a plateau, when it is this many times what the slope foretold. */
export const UNFORETOLD = 100;
/**
 * The distances over which a rise grows 30-fold, and then 30-fold again, are in the ratio 1 on an exponential tail,
 * less on a power's, and 30^(1/p) past the end of a level floor where f rises as tᵖ. This parts them at p = 7.
 */
export const TAIL_RATIO = 1.6;
/** At a saddle the fall sets in as a square or a cube. Off a plateau it is more sudden than this power. */
export const LOW_POWER = 3.5;
/** A tail is read where it is within this share of the run's fall: far out, but well above the noise. */
export const TAIL_HEIGHT = 1e-6;

/** The distances from a point, as shares of the variables, within which a kink or an edge may be what holds a run. */
export const OBSTACLE_RADII = [1e-7, 1e-5, 1e-3];
/** A slope presses against an edge when a move of the typical sizes would gain this share of the run's fall. */
export const PRESSING_SLOPE = 1e-6;
/** Towards a pole each thousandfold approach gains at least this share of the one before. A root gains 0.03. */
export const POLE_RATIO = 0.5;
/** A divisor or a logarithm's argument has collapsed once it is lost in the last digits of its value at the start. */
export const COLLAPSED = 1e-13;
/** A hand-written gradient may round its constants by this much. */
export const SLOPE_AGREEMENT = 1e-4;
/** Two values of one point may differ by this share, as those of a warm-started inner solver do. */
export const REPEATABLE = 1e-11;
/** A point is the better one, and the run goes on from it, when it is lower by this share of f and of its fall. */
export const BETTER_POINT = { ofValue: 1e-6, ofFall: 1e-12 };

/** f is unbounded once it has fallen by this many times its scale, taken as 1 or more: a well has flat tails. */
export const ENDLESS_FALL = 1e30;
/** So is a slow fall, like −log x, that goes on over a step this many times the size of the start… */
export const ENDLESS_DISTANCE = 1e60;
/** …and there still gains this share of the fall so far. */
export const STILL_FALLING = 1e-6;

/** Beside a kink, f may be below its reading by this share of what the kink adds, which the measured jumps lack. */
export const KINK_AGREEMENT = 1e-2;
/** A stencil among steps reaches to where f has risen by this many of them, which leaves its curvature two digits. */
export const STENCIL_RISE = 30;
/** Steps count as a resolution, and not as a shape, up to these shares of f or its fall, and of each variable… */
export const COARSEST = { ofValue: 0.02, ofVariable: 0.3 };
/** …and are more than ordinary rounding from this share of both on. */
export const FINEST_STEP = 1e3 * Number.EPSILON;
/** A parabola's second difference over half the way is ¼ of the whole. A kink's is ½, and a quartic's 1/16. */
export const PARABOLA = { least: 0.15, most: 0.37 };
