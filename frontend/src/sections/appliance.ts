import { mdiPause, mdiRocketLaunchOutline, mdiSchoolOutline } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { act } from "../actions";
import "../charts/chart";
import { flowDrawing, levelDrawing } from "../charts/drawings";
import { colourOf, type Home } from "../home";
import { nextRun, stepAt } from "../plan";
import type { Appliance, Decision, Schedule } from "../snapshot";
import { sharedStyles } from "../styles";
import { badge, icon } from "./parts";

const OVERRIDES = [
  { control: "boost", kind: "boost", symbol: mdiRocketLaunchOutline },
  { control: "pause", kind: "released", symbol: mdiPause },
] as const;

/** One room, tank, battery or other appliance: its level, its next run, its model, its buttons. */
@customElement("hemopt-appliance")
export class ApplianceTile extends LitElement {
  @property({ attribute: false }) home!: Home;
  @property({ attribute: false }) plan!: Decision;
  @property({ attribute: false }) appliance!: Appliance;

  @state() private cursor?: number;

  override render() {
    const { home, appliance, cursor } = this;
    const { words, now } = home;
    const schedule = this.plan.schedules[appliance.id];
    return html`<section class="box stack" aria-labelledby="name">
      <div class="row head">
        ${badge(home, appliance)}
        <div class="grow">
          <h3 id="name">${appliance.name}</h3>
          <p class="quiet">
            ${cursor ? words.format.moment(cursor, now) : this.activity(schedule)}
          </p>
        </div>
        <span class="figure">${schedule ? this.value(schedule) : nothing}</span>
      </div>
      ${
        schedule
          ? [this.chart(schedule), this.model(schedule)]
          : html`<p class="quiet">${words.say("unplanned")}</p>`
      }
      <div class="row buttons">${OVERRIDES.map((override) => this.button(override))}</div>
    </section>`;
  }

  private activity(schedule?: Schedule): string {
    const { words, now } = this.home;
    const moment = (time?: number | null) => (time ? words.format.moment(time, now) : "");
    const { override } = this.appliance;
    if (override) {
      return words.say(override.kind + (override.until ? "_until" : "_on"), {
        until: moment(override.until),
      });
    }
    const run = schedule && nextRun(this.plan, schedule, now);
    if (!run) return words.say("no_run");
    const flow = run.supplies ? "supplies" : "runs";
    if (run.from > now) return words.say(`${flow}_next`, { from: moment(run.from) });
    return words.say(flow + (run.until ? "_until" : "_on"), { until: moment(run.until) });
  }

  /** The level, or else the power, at the cursor. */
  private value({ level, status, power_kw }: Schedule): string {
    const { words, now } = this.home;
    const time = this.cursor ?? now;
    const step = stepAt(this.plan, time);
    if (!level) return words.format.quantity(Math.abs(power_kw[step] ?? 0), "kW");
    const measured = this.appliance.past.findLast(([at]) => at <= time)?.[1];
    let value: number | null | undefined = status?.level_now ?? measured ?? level.planned[0];
    if (time > now) value = level.planned[Math.max(0, step - 1)];
    if (time < (this.plan.edges[0] ?? 0)) value = measured;
    return value == null ? "–" : words.format.level(value, level.unit);
  }

  private chart(schedule: Schedule): TemplateResult {
    const { home, plan, appliance } = this;
    const { words, now } = home;
    const { level } = schedule;
    const draw = () =>
      level
        ? levelDrawing(home, plan, appliance, level)
        : flowDrawing(home, plan, appliance, schedule);
    return html`<hemopt-chart
        .words=${words}
        .drawing=${guard([plan, words, appliance], draw)}
        .cursor=${this.cursor}
        .now=${now}
        .label=${words.say("appliance_chart", { name: appliance.name })}
        .reading=${`${words.format.moment(this.cursor ?? now, now)}: ${this.value(schedule)}`}
        @scrub=${({ detail }: CustomEvent<number | null>) => (this.cursor = detail ?? undefined)}
      ></hemopt-chart>
      <div
        class="row wrap legend"
        style="--tint: ${colourOf(home.snapshot, appliance)}"
        aria-hidden="true"
      >
        ${level ? html`<span class="key">${words.say("measured")}</span>` : nothing}
        <span class="key dashed">${words.say("planned")}</span>
        ${level ? html`<span class="key area">${words.say("band")}</span>` : nothing}
      </div>`;
  }

  private model({ status }: Schedule) {
    const { words } = this.home;
    const key = `model_${status?.model_state}`;
    if (!status || !words.has(key)) return nothing;
    const { model_error_k: error, model_days: days } = status;
    const sentences = [words.say(key)];
    if (error != null) {
      const amount = words.format.temperatureDifference(Math.max(error, 0.1));
      sentences.push(words.say("model_error", { amount }));
    }
    if (days != null && days >= 2) {
      sentences.push(words.say("model_days", { days: words.format.number(days, 0) }));
    }
    return html`<p class="row quiet model">${icon(mdiSchoolOutline)}${sentences.join(" ")}</p>`;
  }

  private button({ control: name, kind, symbol }: (typeof OVERRIDES)[number]) {
    const { home, appliance } = this;
    const control = appliance.controls[name];
    if (!control) return nothing;
    const active = appliance.override?.kind === kind;
    return html`<button
      class="button grow"
      aria-pressed=${active}
      aria-label="${home.words.say(name)}: ${appliance.name}"
      title=${home.words.say(active ? "back_to_plan" : `${name}_hint`)}
      ?disabled=${!control.allowed}
      @click=${() => act(home, control, active ? "turn_off" : "turn_on")}
    >
      ${icon(symbol)}${home.words.say(name)}
    </button>`;
  }

  static override styles = [
    sharedStyles,
    css`
      :host {
        display: grid;
        min-width: 0;
      }
      .head {
        gap: 12px;
      }
      .figure {
        font-size: 22px;
      }
      hemopt-chart {
        height: 130px;
        margin-top: 10px;
      }
      .legend {
        justify-content: center;
        gap: 0 14px;
        margin-top: -10px;
      }
      .model {
        align-items: start;
      }
      .buttons {
        margin-top: auto;
      }
    `,
  ];
}
