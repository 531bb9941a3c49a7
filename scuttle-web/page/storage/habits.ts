/** The small things that are remembered. Where storage fails they are simply forgotten. */

import { read, readStrings, write } from "./shelf.ts";

const MOST_COMMANDS = 200;
const LONGEST_COMMAND = 2000;

export type Theme = "light" | "dark";

export function readHistory(): string[] {
  return readStrings("local", "history");
}

export function rememberCommand(entry: string): void {
  if (entry.length <= LONGEST_COMMAND) write("local", "history", [...readHistory(), entry].slice(-MOST_COMMANDS));
}

/** The names of the lessons that have been passed. */
export function readPassed(): string[] {
  return readStrings("local", "lessons");
}

export function rememberPassed(name: string): void {
  write("local", "lessons", [...new Set([...readPassed(), name])]);
}

export function readTheme(): Theme | undefined {
  const theme = read("local", "theme");
  return theme === "light" || theme === "dark" ? theme : undefined;
}

export function rememberTheme(theme: Theme): void {
  write("local", "theme", theme);
}
