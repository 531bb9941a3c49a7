/** The colours of the theme that is in force. The style sheet has them from Rust. */

const NAMES = [
  "water",
  "beyond",
  "panel",
  "text",
  "faint",
  "rule",
  "note",
  "ink",
  "code",
  "rock",
  "pointer",
  "impact",
  "accent",
  "marker",
  "bad",
] as const;

export interface Palette extends Readonly<Record<(typeof NAMES)[number], string>> {
  readonly isDark: boolean;
  /** The font family for cells. */
  readonly mono: string;
  raft(id: number): string;
  heat(level: number): string;
}

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const series = (name: string, first: number): string[] => {
    const colours: string[] = [];
    while (read(`${name}-${first + colours.length}`)) colours.push(read(`${name}-${first + colours.length}`));
    return colours;
  };
  const rafts = series("raft", 0);
  const heats = series("heat", 1);
  const named = Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Record<(typeof NAMES)[number], string>;
  return {
    ...named,
    isDark: style.colorScheme === "dark",
    mono: read("mono"),
    raft: (id) => rafts[id % rafts.length] ?? named.code,
    heat: (level) => heats[level - 1] ?? named.code,
  };
}
