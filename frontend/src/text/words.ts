import { panel, reasons } from "hemopt:texts";
import type { Hass } from "../hass";
import type { Reason } from "../snapshot";
import { Format } from "./format";

type Values = Record<string, string>;

const NORWEGIAN = ["nb", "nn", "no"];

/** Sentences in the user's language, or else in English. */
export class Words {
  readonly format: Format;
  private readonly language: string;

  constructor(hass: Hass) {
    const [language = "en"] = hass.locale.language.split("-");
    this.language = NORWEGIAN.includes(language) ? "nb" : language;
    this.format = new Format(hass);
  }

  has(key: string): boolean {
    return key in panel;
  }

  say(key: string, values: Values = {}): string {
    return fill(this.pick(panel[key]) ?? key, values);
  }

  reason({ code, numbers }: Reason, name: string): string {
    const sentence = ("ratio" in numbers ? reasons[`${code}_ratio`] : undefined) ?? reasons[code];
    const all = numbers.ratio ? { inverse_ratio: 1 / numbers.ratio, ...numbers } : numbers;
    const values = Object.entries(all).map(([key, value]) => [key, this.spell(key, value)]);
    const template = this.pick(sentence) ?? this.say("reason_unknown");
    return fill(template, { ...Object.fromEntries(values), name });
  }

  /** A reason's number. Its name tells what it is; sentences carry the units that never vary. */
  private spell(key: string, value: number): string {
    if (/(^|_)(at|until)$/.test(key)) return this.format.time(value);
    if (key.endsWith("price")) return this.format.price(value);
    if (key.endsWith("_c")) return this.format.level(value, "°C");
    if (key.endsWith("_k")) return this.format.temperatureDifference(value);
    // "1 times as much" would explain nothing.
    const fine = key.endsWith("ratio") ? Math.abs(value - 1) < 0.1 : Math.abs(value) < 0.1;
    return this.format.number(value, fine ? 2 : 1);
  }

  private pick(text?: Record<string, string | undefined>): string | undefined {
    return text?.[this.language] ?? text?.en;
  }
}

function fill(template: string, values: Values): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, key: string) => values[key] ?? placeholder);
}
