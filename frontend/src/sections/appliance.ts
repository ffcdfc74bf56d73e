import { mdiPause, mdiPlay, mdiRocketLaunchOutline, mdiSchoolOutline, mdiStop } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { act } from "../actions";
import "../charts/chart";
import { flowDrawing, levelDrawing } from "../charts/drawings";
import { colourOf, type Home } from "../home";
import { followsPlan, nextRun, stepAt } from "../plan";
import type { Appliance, Control, Decision, Schedule } from "../snapshot";
import { sharedStyles } from "../styles";
import { badge, icon } from "./parts";

const BUTTONS = {
  boost: { action: "boost", symbol: mdiRocketLaunchOutline },
  end_boost: { action: "resume", symbol: mdiStop },
  pause: { action: "pause", symbol: mdiPause },
  resume: { action: "resume", symbol: mdiPlay },
};

/** One room, tank, battery or other appliance: its level, its next run, its model, its buttons. */
@customElement("hemopt-appliance")
export class ApplianceTile extends LitElement {
  @property({ attribute: false }) home!: Home;
  @property({ attribute: false }) plan!: Decision;
  @property({ attribute: false }) appliance!: Appliance;

  @state() private cursor?: number;
  @state() private pressed?: string;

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
      ${schedule ? [this.chart(schedule), this.model(schedule)] : this.unplanned()}
      ${this.buttons()}
    </section>`;
  }

  private unplanned() {
    const { words } = this.home;
    const { obstacle: code, name } = this.appliance;
    const why = code ? words.reason({ code, numbers: {} }, name) : words.say("unplanned");
    return html`<p class="quiet">${why}</p>`;
  }

  private activity(schedule?: Schedule): string {
    const { words, now } = this.home;
    const moment = (time?: number | null) => (time ? words.format.moment(time, now) : "");
    const { status, until, obstacle } = this.appliance;
    if (obstacle) return words.say("not_controlled");
    if (words.has(`status_${status}`)) {
      const state = words.say(`status_${status}`);
      return until ? words.say("until", { state, until: moment(until) }) : state;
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
    if (!level) {
      const power = words.format.quantity(Math.abs(power_kw[step] ?? 0), "kW");
      return followsPlan(this.appliance, time) ? words.say("about", { power }) : "–";
    }
    const measured = this.plan.site.trail?.[this.appliance.id]?.findLast(([at]) => at <= time)?.[1];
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

  private buttons() {
    const { control, status, can_boost } = this.appliance;
    if (!control || status === "off") return nothing;
    const boosting = status === "boosting";
    const pause = status === "paused" || status === "manual" ? "resume" : "pause";
    return html`<div class="row buttons">
      ${boosting || can_boost ? this.button(control, boosting ? "end_boost" : "boost") : nothing}
      ${this.button(control, pause)}
    </div>`;
  }

  private button(control: Control, name: keyof typeof BUTTONS): TemplateResult {
    const { words } = this.home;
    const { action, symbol } = BUTTONS[name];
    const press = async () => {
      if (this.pressed) return;
      this.pressed = name;
      await act(this.home, `hemopt.${action}`, control);
      this.pressed = undefined;
    };
    return html`<button
      class="button grow ${action === "resume" ? "on" : ""}"
      aria-label="${words.say(name)}: ${this.appliance.name}"
      aria-busy=${this.pressed === name}
      title=${words.say(`${action}_hint`)}
      ?disabled=${!control.allowed}
      @click=${press}
    >
      ${icon(symbol)}${words.say(name)}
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
      [aria-busy="true"] {
        opacity: 0.6;
        cursor: progress;
      }
      .buttons {
        margin-top: auto;
      }
    `,
  ];
}
