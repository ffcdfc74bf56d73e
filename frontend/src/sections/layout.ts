import { css, html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Home } from "../home";
import type { Appliance, Decision } from "../snapshot";
import { sharedStyles } from "../styles";
import "./appliance";
import { controls, controlStyles } from "./controls";
import { peak, price } from "./figures";
import { noPlan, notices, noticeStyles } from "./notices";
import { savings, savingsByDevice, savingsStyles } from "./savings";
import "./timeline";

/** These names are the card's `sections` option. */
export const SECTIONS = [
  "price",
  "savings",
  "peak",
  "controls",
  "plan",
  "reasons",
  "devices",
  "savings_by_device",
] as const;

export type Section = (typeof SECTIONS)[number];

/** The chosen sections, in their fixed order. Notices always show. */
export function layout(home: Home, chosen: readonly Section[]): TemplateResult {
  const { plan, snapshot } = home;
  const has = (section: Section) => chosen.includes(section);
  const parts = { charts: has("plan"), reasons: has("reasons") };
  return html`<div class="sections">
    ${plan ? notices(home) : noPlan(home)}
    <div class="figures">
      ${plan && has("price") ? price(home, plan) : nothing}
      ${plan && has("savings") ? savings(home, plan) : nothing}
      ${plan && has("peak") ? peak(home, plan) : nothing}
      ${has("controls") ? controls(home) : nothing}
    </div>
    ${
      plan && (parts.charts || parts.reasons)
        ? html`<hemopt-timeline .home=${home} .plan=${plan} .parts=${parts}></hemopt-timeline>`
        : nothing
    }
    <div class="tiles">
      ${
        plan && has("devices")
          ? repeat(
              snapshot.appliances,
              ({ id }) => id,
              (each) => tile(home, plan, each),
            )
          : nothing
      }
    </div>
    ${plan && has("savings_by_device") ? savingsByDevice(home, plan) : nothing}
  </div>`;
}

function tile(home: Home, plan: Decision, appliance: Appliance): TemplateResult {
  return html`<hemopt-appliance
    .home=${home}
    .plan=${plan}
    .appliance=${appliance}
  ></hemopt-appliance>`;
}

export const layoutStyles = [
  sharedStyles,
  noticeStyles,
  savingsStyles,
  controlStyles,
  css`
    .sections,
    .tiles {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: var(--gap, 16px);
    }
    .tiles {
      grid-template-columns: repeat(auto-fill, minmax(min(100%, 330px), 1fr));
    }
    .figures {
      display: flex;
      flex-wrap: wrap;
      gap: var(--gap, 16px);
    }
    .figures > * {
      flex: 1 1 var(--figure-width, 250px);
    }
    :is(.figures, .tiles):not(:has(*)) {
      display: none;
    }
  `,
];
