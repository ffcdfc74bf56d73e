import type { Hass } from "./hass";
import type { Appliance, Decision, Snapshot } from "./snapshot";
import type { Words } from "./text/words";

/** All that a section needs to draw itself. */
export interface Home {
  hass: Hass;
  words: Words;
  snapshot: Snapshot;
  /** Unix time, to the minute. */
  now: number;
  /** Absent until the first plan is made, and after the last one has run out. */
  plan?: Decision;
  mode: Snapshot["mode"];
}

export const SETTINGS_PATH = "/config/integrations/integration/hemopt";

/** Legible on light and dark, and apart from the green, amber and red of prices where possible. */
const PALETTE = [
  "#4285d8",
  "#a370e0",
  "#e8689b",
  "#1fb0b8",
  "#6aad45",
  "#e6b022",
  "#e37a3c",
  "#9c755f",
  "#7b8ba3",
  "#b6b53a",
];

export function colourOf({ appliances }: Snapshot, { id }: Appliance): string {
  return PALETTE[appliances.findIndex((each) => each.id === id) % PALETTE.length] ?? "gray";
}
