import type { Hass } from "../hass";

/** For each of Home Assistant's number formats, a language that writes numbers that way. */
const NUMBER_LOCALES: Record<string, string> = {
  comma_decimal: "en-US",
  decimal_comma: "de",
  space_comma: "fr",
  quote_decimal: "de-CH",
  none: "en-US",
};
const HOUR_CYCLES: Record<string, "h12" | "h23"> = { "12": "h12", "24": "h23" };
const SIX_DAYS_S = 6 * 24 * 3600;
const NO_BREAK = "\u00a0";

/** Numbers, units and times as this user has chosen to see them. */
export class Format {
  private readonly numberLocale?: string;
  private readonly grouping: boolean;
  private readonly currency: string;
  private readonly degrees: string;
  private readonly clocks: Record<
    "time" | "hour" | "weekday" | "date" | "plain",
    Intl.DateTimeFormat
  >;

  constructor({ locale, config }: Hass) {
    const own = (format: string) => (format === "system" ? undefined : locale.language);
    this.numberLocale = NUMBER_LOCALES[locale.number_format] ?? own(locale.number_format);
    this.grouping = locale.number_format !== "none";
    this.currency = config.currency;
    this.degrees = config.unit_system.temperature;

    const timeZone = locale.time_zone === "server" ? config.time_zone : undefined;
    const usual = new Intl.DateTimeFormat(own(locale.time_format), { hour: "numeric" });
    const hourCycle = HOUR_CYCLES[locale.time_format] ?? usual.resolvedOptions().hourCycle;
    const clock = (options: Intl.DateTimeFormatOptions, language = locale.language) =>
      new Intl.DateTimeFormat(language, { timeZone, hourCycle, ...options });
    const time = clock({ timeStyle: "short" });
    this.clocks = {
      time,
      hour: hourCycle === "h12" ? clock({ hour: "numeric" }) : time,
      weekday: clock({ weekday: "short" }),
      date: clock({ dateStyle: "medium" }),
      plain: clock({ hourCycle: "h23", timeStyle: "short" }, "en-GB"),
    };
  }

  number(value: number, digits = 1, options: Intl.NumberFormatOptions = {}): string {
    // Rounding first, and adding zero, keeps "-0" off the screen.
    return (Number(value.toFixed(digits)) + 0).toLocaleString(this.numberLocale, {
      maximumFractionDigits: digits,
      useGrouping: this.grouping,
      ...options,
    });
  }

  quantity(value: number, unit: string, digits = 1): string {
    return this.number(value, digits) + NO_BREAK + unit;
  }

  money(value: number): string {
    const style = { style: "currency", currencyDisplay: "narrowSymbol" } as const;
    return this.number(value, 2, { ...style, currency: this.currency });
  }

  price(value: number): string {
    return `${this.money(value)}/\u2060kWh`;
  }

  /** A stored level, in the unit that the user reads it in. */
  converted(value: number, unit: string): number {
    return unit === "°C" && this.degrees === "°F" ? value * 1.8 + 32 : value;
  }

  level(value: number, unit: string): string {
    return this.quantity(
      this.converted(value, unit),
      unit === "%" ? unit : this.degrees,
      unit === "%" ? 0 : 1,
    );
  }

  temperatureDifference(kelvin: number): string {
    return this.quantity(kelvin * (this.degrees === "°F" ? 1.8 : 1), this.degrees);
  }

  time(unix: number, clock: keyof Format["clocks"] = "time"): string {
    return this.clocks[clock].format(unix * 1000).replace(/\s(?=[AP]M)/u, NO_BREAK);
  }

  /** A time, with its weekday unless that is today, and its date where a weekday could mislead. */
  moment(unix: number, now: number): string {
    const today = this.time(unix, "date") === this.time(now, "date");
    const day = this.time(unix, Math.abs(unix - now) < SIX_DAYS_S ? "weekday" : "date");
    return today ? this.time(unix) : `${day} ${this.time(unix)}`;
  }

  minutesSinceMidnight(unix: number): number {
    const [hours = 0, minutes = 0] = this.time(unix, "plain").split(":").map(Number);
    return hours * 60 + minutes;
  }
}
