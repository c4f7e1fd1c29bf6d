/** The five papers, as the catalog cites them. */
export const HAGER_ZHANG = "Hager and Zhang (2005)";
export const ARMAND = "Armand (2003)";
export const KLESSIG_POLAK = "Klessig and Polak (1970)";
export const LI = "Li, Feng and Liu (2012)";
export const GRADIENT_LIKE = "A globally convergent gradient-like method based on the Armijo line search";
