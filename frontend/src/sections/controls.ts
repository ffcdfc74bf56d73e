import { mdiBagSuitcaseOutline } from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import { act } from "../actions";
import type { Home } from "../home";
import type { Control } from "../snapshot";
import { icon, segments } from "./parts";

const MODES = ["off", "observe", "control"];

/** The mode, the balance of comfort and savings, and away. */
export function controls(home: Home): TemplateResult {
  const { words, snapshot } = home;
  const { mode, thrift, away } = snapshot.controls;
  return html`<section class="box stack" aria-labelledby="controls">
    <div class="row">
      <h2 class="grow" id="controls">${words.say("mode")}</h2>
      ${awayButton(home, away)}
    </div>
    ${snapshot.away_by_entity ? html`<p class="quiet">${words.say("away_by_entity")}</p>` : nothing}
    ${modeChoice(home, mode)} ${thriftSlider(home, thrift)}
  </section>`;
}

function modeChoice(home: Home, control: Control): TemplateResult {
  const { words, mode } = home;
  const options = MODES.map((option) => ({
    text: words.say(`mode_${option}`),
    chosen: option === mode,
    choose: () => act(home, "select.select_option", control, { option }),
  }));
  return segments(words.say("mode"), options, !control.allowed);
}

function thriftSlider(home: Home, control: Control): TemplateResult {
  const { hass, words } = home;
  const entity = hass.states[control.entity_id];
  const { min = 0, max = 100, step = 1 } = entity?.attributes ?? {};
  const change = async ({ target }: Event) => {
    const slider = target as HTMLInputElement;
    const taken = await act(home, "number.set_value", control, { value: slider.valueAsNumber });
    if (!taken) slider.value = entity?.state ?? "";
  };
  return html`<div class="thrift">
    <input
      type="range"
      aria-label=${words.say("thrift")}
      min=${min}
      max=${max}
      step=${step}
      .value=${entity?.state ?? ""}
      ?disabled=${!control.allowed}
      @change=${change}
    />
    <div class="row quiet" aria-hidden="true">
      <span class="grow">${words.say("thrift_low")}</span><span>${words.say("thrift_high")}</span>
    </div>
  </div>`;
}

function awayButton(home: Home, control: Control): TemplateResult {
  const away = home.hass.states[control.entity_id]?.state === "on";
  return html`<button
    class="button away"
    aria-pressed=${away}
    title=${home.words.say("away_hint")}
    ?disabled=${!control.allowed}
    @click=${() => act(home, away ? "switch.turn_off" : "switch.turn_on", control)}
  >
    ${icon(mdiBagSuitcaseOutline)}${home.words.say("away")}
  </button>`;
}

const thumb = css`
  appearance: none;
  box-sizing: border-box;
  width: 22px;
  height: 22px;
  border: 3px solid var(--accent-ink);
  border-radius: 50%;
  background: var(--card-background-color);
`;

export const controlStyles = css`
  .thrift input {
    display: block;
    width: 100%;
    height: 24px;
    margin: 0;
    appearance: none;
    background: linear-gradient(to right, var(--average), var(--cheap)) center / 100% 6px no-repeat;
    cursor: pointer;
  }
  .thrift input::-webkit-slider-thumb {
    ${thumb}
  }
  .thrift input::-moz-range-thumb {
    ${thumb}
  }
  .button.away {
    min-height: 34px;
    margin: -6px 0;
  }
`;
