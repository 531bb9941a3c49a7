/** The light and the dark theme. The system's choice holds until the user makes one. */

import { onPress } from "./dom.ts";
import { darkScheme } from "./preferences.ts";
import { readTheme, rememberTheme } from "./storage/habits.ts";

export function setUpTheme(): void {
  const { dataset } = document.documentElement;
  const chosen = readTheme();
  if (chosen) dataset.theme = chosen;
  onPress("theme", () => {
    const isDark = dataset.theme === undefined ? darkScheme.matches : dataset.theme === "dark";
    const theme = isDark ? "light" : "dark";
    dataset.theme = theme;
    rememberTheme(theme);
  });
}
