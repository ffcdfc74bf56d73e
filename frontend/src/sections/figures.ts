/** The figures at the top: the price now, and the month's peak. */

import { html, nothing, type TemplateResult } from "lit";
import type { Home } from "../home";
import { HOUR_S, NEGLIGIBLE_KW, priceLevel, stepAt } from "../plan";
import type { Decision } from "../snapshot";
import { chip, fact } from "./parts";

export function price({ words, now }: Home, plan: Decision): TemplateResult {
  const { format } = words;
  const step = stepAt(plan, now);
  const level = priceLevel(plan, step);
  const day = plan.import_price.slice(step, stepAt(plan, now + 24 * HOUR_S));
  const priceFrom = (start: number, value: number) =>
    (start >= plan.prices_known_until ? "≈ " : "") + format.money(value);
  const extreme = (key: string, value: number) => {
    const start = Math.max(now, plan.edges[step + day.indexOf(value)] ?? now);
    const when = start === now ? words.say("now") : format.moment(start, now);
    return fact(`${words.say(key)} · ${when}`, priceFrom(start, value));
  };
  const gridKw = plan.grid_kw[step] ?? 0;
  return html`<section class="box stack" aria-labelledby="price">
    <div class="row">
      <h2 class="grow" id="price">${words.say("price_now")}</h2>
      ${chip(words.say(level), `var(--${level})`)}
    </div>
    <p class="figure">
      ${priceFrom(now, plan.import_price[step] ?? 0)} <small>${words.say("per_kwh")}</small>
    </p>
    <dl class="facts">
      ${day.length ? [extreme("lowest", Math.min(...day)), extreme("highest", Math.max(...day))] : nothing}
      ${fact(words.say(gridKw < -NEGLIGIBLE_KW ? "selling" : "buying"), format.quantity(Math.abs(gridKw), "kW"))}
    </dl>
  </section>`;
}

export function peak({ words }: Home, plan: Decision): TemplateResult | typeof nothing {
  const { format } = words;
  if (!plan.site.peak) return nothing;
  const { peak_kw, fee, expected_kw, next_step, limits_kw } = plan.site.peak;
  const power = (key: string, kw?: number | null) =>
    kw == null ? nothing : fact(words.say(key), format.quantity(kw, "kW"));
  const step =
    next_step &&
    fact(
      words.say("peak_next_step", { power: format.quantity(next_step.from_kw, "kW") }),
      format.money(next_step.fee),
    );
  return html`<section class="box stack" aria-labelledby="peak">
    <h2 id="peak">${words.say("peak")}</h2>
    <p class="figure">${format.number(peak_kw)} <small>${words.say("kw_so_far")}</small></p>
    <dl class="facts">
      ${fact(words.say("peak_fee"), format.money(fee))} ${step}
      ${power("peak_expected", expected_kw)} ${power("peak_limit", limits_kw[0])}
    </dl>
  </section>`;
}
