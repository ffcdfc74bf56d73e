import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import "../charts/chart";
import { powerDrawing, priceDrawing } from "../charts/drawings";
import type { Home } from "../home";
import { followsPlan, NEGLIGIBLE_KW, reasonAt, stepAt } from "../plan";
import type { Appliance, Decision } from "../snapshot";
import { sharedStyles } from "../styles";
import { badge, segments } from "./parts";

const RANGES_H = [24, 48];
const WIDE_PX = 900;

/** Prices and planned power, and beside them what each appliance does at the cursor, and why. */
@customElement("hemopt-timeline")
export class Timeline extends LitElement {
  @property({ attribute: false }) home!: Home;
  @property({ attribute: false }) plan!: Decision;
  @property({ attribute: false }) parts = { charts: true, reasons: true };

  @state() private cursor?: number;
  @state() private hours?: number;

  override render() {
    return html`<div class="box layout">
      ${this.parts.reasons && this.home.snapshot.appliances.length ? this.reasons() : nothing}
      ${this.parts.charts ? this.charts() : nothing}
    </div>`;
  }

  private get step(): number {
    return stepAt(this.plan, this.cursor ?? this.home.now);
  }

  private charts(): TemplateResult {
    const { home, plan, step } = this;
    const { words, now } = home;
    const { format } = words;
    const hours = (this.hours ??= this.clientWidth > WIDE_PX ? 48 : 24);
    const ranges = RANGES_H.map((range) => ({
      text: words.say("hours", { hours: format.number(range) }),
      chosen: range === hours,
      choose: () => (this.hours = range),
    }));
    const when = format.moment(this.cursor ?? now, now);
    const guess = (this.cursor ?? now) >= plan.prices_known_until;
    const price = format.price(plan.import_price[step] ?? 0);
    const cost = guess ? words.say("price_estimated", { price }) : price;
    const grid = `${words.say("grid")} ${format.quantity(plan.grid_kw[step] ?? 0, "kW")}`;
    const chart = (name: string, draw: typeof priceDrawing, reading: string) =>
      html`<hemopt-chart
        class=${name}
        .words=${words}
        .drawing=${guard([plan, words, hours], () => draw(home, plan, hours))}
        .cursor=${this.cursor}
        .now=${now}
        .label=${words.say(`${name}_chart`)}
        .reading=${`${when}: ${reading}`}
        @scrub=${({ detail }: CustomEvent<number | null>) => (this.cursor = detail ?? undefined)}
      ></hemopt-chart>`;
    return html`<section class="charts" aria-labelledby="plan">
      <div class="row">
        <div class="grow">
          <h2 id="plan">${words.say("plan")}</h2>
          <p class="quiet reading">${this.cursor ? `${when} · ${cost}` : words.say("plan_hint")}</p>
        </div>
        ${segments(words.say("range"), ranges)}
      </div>
      <div class="row wrap caption">
        <h3>${words.say("price_chart")}</h3>
        <span class="key">${words.say("published")}</span>
        <span class="key dashed">${words.say("estimated")}</span>
      </div>
      ${chart("price", priceDrawing, cost)}
      <div class="row wrap caption">
        <h3>${words.say("power_chart")}</h3>
        <span class="key">${this.cursor ? grid : words.say("grid")}</span>
      </div>
      ${chart("power", powerDrawing, grid)}
    </section>`;
  }

  private reasons(): TemplateResult {
    const { words, snapshot, now, mode } = this.home;
    const ahead = this.cursor !== undefined && this.cursor > now;
    const time = words.format.moment(this.cursor ?? now, now);
    const present = mode === "observe" ? "would_do_now" : "happening_now";
    return html`<section class="stack reasons" aria-labelledby="reasons">
      <h2 id="reasons">${words.say(ahead ? "planned_for" : present, { time })}</h2>
      <ul class="stack" aria-live=${ahead ? "polite" : "off"}>
        ${snapshot.appliances.map((appliance) => this.reason(appliance))}
      </ul>
    </section>`;
  }

  private reason(appliance: Appliance): TemplateResult {
    const { words, now } = this.home;
    const time = this.cursor ?? now;
    const reason = reasonAt(this.plan, appliance, time, now);
    const planned = followsPlan(appliance, time) && reason?.code !== "shed";
    const kw = planned ? (this.plan.schedules[appliance.id]?.power_kw[this.step] ?? 0) : 0;
    const power = words.format.quantity(Math.abs(kw), "kW");
    return html`<li class="row">
      ${badge(this.home, appliance)}
      <div class="grow">
        <div class="row">
          <strong class="grow">${appliance.name}</strong>
          ${
            Math.abs(kw) < NEGLIGIBLE_KW
              ? nothing
              : html`<span class="power"
                  >${words.say(kw > 0 ? "draws" : "supplies", { power })}</span
                >`
          }
        </div>
        <p class="quiet">
          ${reason ? words.reason(reason, appliance.name) : words.say("unplanned")}
        </p>
      </div>
    </li>`;
  }

  static override styles = [
    sharedStyles,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      .layout {
        display: flex;
        flex-direction: column-reverse;
        gap: 20px;
      }
      .charts {
        display: flex;
        flex-direction: column;
        min-width: 0;
      }
      .reading {
        min-height: 2.8em;
      }
      .caption {
        gap: 0 12px;
        margin: 8px 0 10px;
      }
      .caption h3 {
        flex: auto;
        font-size: 13px;
      }
      hemopt-chart {
        height: 140px;
      }
      li.row {
        align-items: start;
        gap: 12px;
      }
      strong {
        font-weight: 500;
      }
      span.power {
        font-size: 13px;
        white-space: nowrap;
      }
      @container (min-width: 860px) {
        .layout {
          flex-direction: row;
          gap: 32px;
        }
        .reasons {
          flex: 1;
        }
        .charts {
          flex: 2;
        }
        .reading {
          min-height: 0;
        }
        hemopt-chart {
          height: 170px;
        }
      }
    `,
  ];
}
