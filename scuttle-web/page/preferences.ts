/** What the user's system says about them. */

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
export const darkScheme = matchMedia("(prefers-color-scheme: dark)");
export const touchScreen = matchMedia("(pointer: coarse)");
