/** What needs the owner's attention, and what stands in for a plan when there is none. */

import {
  mdiAlertCircleOutline,
  mdiAlertOutline,
  mdiEyeOutline,
  mdiHomeLightningBoltOutline,
  mdiLockOutline,
  mdiPlusCircleOutline,
  mdiPowerOff,
  mdiTimerSand,
} from "@mdi/js";
import { css, html, nothing, type TemplateResult } from "lit";
import { navigate, type Hass } from "../hass";
import { SETTINGS_PATH, type Home } from "../home";
import type { Breach } from "../snapshot";
import type { Words } from "../text/words";
import { icon } from "./parts";

const ABSENCES = {
  loading: { symbol: mdiTimerSand, fixable: false },
  planning: { symbol: mdiTimerSand, fixable: false },
  off: { symbol: mdiPowerOff, fixable: false },
  forbidden: { symbol: mdiLockOutline, fixable: false },
  unreachable: { symbol: mdiAlertCircleOutline, fixable: false },
  not_set_up: { symbol: mdiHomeLightningBoltOutline, fixable: true },
  not_loaded: { symbol: mdiAlertCircleOutline, fixable: true },
  failed: { symbol: mdiAlertCircleOutline, fixable: true },
};

export function absence(
  hass: Hass,
  words: Words,
  why: keyof typeof ABSENCES,
  cause?: string | null,
) {
  const { symbol, fixable } = ABSENCES[why];
  return html`<section class="box stack absence" role=${cause ? "alert" : "status"}>
    <span class="badge" style="--tint: var(${cause ? "--expensive" : "--primary-color"})"
      >${icon(symbol)}</span
    >
    <h2>${words.say(`${why}_title`)}</h2>
    ${cause ? html`<p>${cause}</p>` : nothing}
    ${words.has(`${why}_text`) ? html`<p class="quiet">${words.say(`${why}_text`)}</p>` : nothing}
    ${fixable ? settingsLink(hass, words.say("open_settings")) : nothing}
  </section>`;
}

export function noPlan({ hass, words, snapshot: { problem }, mode }: Home): TemplateResult {
  if (mode === "off") return absence(hass, words, "off");
  return absence(hass, words, problem ? "failed" : "planning", problem);
}

export function notices(home: Home): TemplateResult[] {
  const { hass, words, snapshot, plan, mode } = home;
  const found: TemplateResult[] = [];
  if (!plan) return found;
  if (snapshot.problem) {
    const made = words.format.moment(plan.edges[0] ?? 0, home.now);
    const text = `${words.say("plan_is_old", { time: made })} ${snapshot.problem}`;
    found.push(notice(mdiAlertCircleOutline, "--expensive", text, "alert"));
  }
  if (!snapshot.appliances.length) {
    const link = settingsLink(hass, words.say("add_device"));
    found.push(
      notice(mdiPlusCircleOutline, "--primary-color", words.say("no_devices"), "status", link),
    );
  } else if (mode === "observe") {
    found.push(notice(mdiEyeOutline, "--primary-color", words.say("observing"), "status"));
  }
  for (const breach of plan.breaches) {
    found.push(notice(mdiAlertOutline, "--average", describe(home, breach), "status"));
  }
  return found;
}

function describe({ words, snapshot, now }: Home, { device, limit, first, worst }: Breach): string {
  const path = `${device}.${limit}`;
  const owner = snapshot.appliances.find(({ id }) => path.startsWith(`${id}.`));
  const setting = path.slice(path.lastIndexOf(".") + 1);
  const unit = setting.slice(setting.lastIndexOf("_") + 1);
  const amounts: Record<string, string> = {
    c: words.format.temperatureDifference(Math.max(worst, 0.1)),
    kw: words.format.quantity(Math.max(worst, 0.1), "kW"),
    kwh: words.format.quantity(Math.max(worst, 0.1), "kWh"),
  };
  const general = unit in amounts ? "breach_by" : "breach";
  return words.say(words.has(`breach_${setting}`) ? `breach_${setting}` : general, {
    name: owner?.name ?? words.say("the_home"),
    amount: amounts[unit] ?? "",
    time: words.format.moment(Math.max(first, now), now),
  });
}

function notice(
  symbol: string,
  tint: string,
  text: string,
  role: string,
  action: unknown = nothing,
) {
  return html`<div class="row wrap notice" style="--tint: var(${tint})" role=${role}>
    ${icon(symbol)}
    <p class="grow">${text}</p>
    ${action}
  </div>`;
}

function settingsLink(hass: Hass, text: string) {
  if (!hass.user?.is_admin) return nothing;
  return html`<a class="button" href=${SETTINGS_PATH} @click=${navigate}>${text}</a>`;
}

export const noticeStyles = css`
  .notice {
    gap: 12px;
    padding: 12px 16px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--tint) 14%, transparent);
  }
  .notice svg {
    color: var(--tint);
  }
  .notice p {
    flex-basis: 180px;
  }
  .box.absence {
    align-items: center;
    padding: 48px 24px;
    text-align: center;
  }
  .absence p {
    max-width: 56ch;
    font-size: inherit;
  }
  .absence .badge {
    padding: 16px;
  }
  .absence svg {
    width: 32px;
    height: 32px;
  }
`;
