import { css, html, nothing, type TemplateResult } from "lit";
import { colourOf, type Home } from "../home";
import { PERIODS, type Decision, type Saving, type Savings } from "../snapshot";
import { chip, fact } from "./parts";

interface Line {
  name: string;
  tint: string;
  part: (saving: Saving) => number;
}

export function savings(home: Home, plan: Decision): TemplateResult {
  const { words } = home;
  const saved = savingsOf(home, plan);
  if (!saved) {
    return html`<section class="box stack" aria-labelledby="savings">
      <h2 id="savings">${words.say(home.mode === "observe" ? "would_have_saved" : "saved")}</h2>
      <p class="quiet">${words.say("savings_pending")}</p>
    </section>`;
  }
  const since = words.format.time(saved.since, "date");
  return html`<section class="box stack" aria-labelledby="savings">
    <div class="row">
      <h2 class="grow" id="savings">${words.say(saved.estimate ? "would_have_saved" : "saved")}</h2>
      ${saved.estimate ? chip(words.say("estimate"), "var(--primary-color)") : nothing}
    </div>
    <p class="figure">
      ${words.format.money(saved.month.all)} <small>${words.say("in_month")}</small>
    </p>
    <dl class="facts">
      ${fact(words.say("today"), words.format.money(saved.today.all))}
      ${fact(words.say("since", { date: since }), words.format.money(saved.total.all))}
    </dl>
  </section>`;
}

export function savingsByDevice(home: Home, plan: Decision): TemplateResult | typeof nothing {
  const { words, snapshot } = home;
  const saved = savingsOf(home, plan);
  if (!saved || !snapshot.appliances.length) return nothing;
  const lines = linesOf(home, saved);
  const longest = Math.max(0.01, ...lines.map(({ part }) => part(saved.month)));
  const row = ({ name, tint, part }: Line) =>
    html`<tr>
      <th scope="row">
        <div class="row">
          <span class="name">${name}</span>
          <span
            class="bar"
            style="--tint: ${tint}; --share: ${Math.max(0, part(saved.month)) / longest}"
          ></span>
        </div>
      </th>
      ${PERIODS.map((period) => html`<td>${words.format.money(part(saved[period]))}</td>`)}
    </tr>`;
  return html`<section class="box stack by-device" aria-labelledby="by-device">
    <div class="row">
      <h2 class="grow" id="by-device">${words.say("savings_by_device")}</h2>
      ${saved.estimate ? chip(words.say("estimate"), "var(--primary-color)") : nothing}
    </div>
    <table aria-labelledby="by-device">
      <thead>
        <tr>
          <td></td>
          ${PERIODS.map((period) => html`<th scope="col">${words.say(period)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${lines.map(row)}
      </tbody>
      <tfoot>
        ${row({ name: words.say("whole_home"), tint: "none", part: ({ all }) => all })}
      </tfoot>
    </table>
    <p class="quiet">${words.say("savings_method")}</p>
  </section>`;
}

/** While hemopt only observes, nothing is saved; what control would have saved shows instead. */
function savingsOf({ mode }: Home, { site }: Decision): Savings | undefined {
  return mode === "observe" ? site.possible_savings : site.savings;
}

/** Lines that add up to the whole home, also after a device has been removed. */
function linesOf({ words, snapshot }: Home, saved: Savings): Line[] {
  const devices = snapshot.appliances
    .filter(({ id }) => id in saved.total.devices)
    .map((appliance): Line => ({
      name: appliance.name,
      tint: colourOf(snapshot, appliance),
      part: (saving) => saving.devices[appliance.id] ?? 0,
    }));
  const rest = (saving: Saving) =>
    devices.reduce((left, { part }) => left - part(saving), saving.all - saving.peak);
  const others: Line[] = [
    { name: words.say("peak_fee"), tint: "gray", part: ({ peak }) => peak },
    { name: words.say("other"), tint: "gray", part: rest },
  ];
  const shows = ({ part }: Line) => PERIODS.some((period) => Math.abs(part(saved[period])) > 0.01);
  return [...devices, ...others.filter(shows)];
}

export const savingsStyles = css`
  .by-device {
    container-type: inline-size;
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    padding: 8px 0 8px min(4cqw, 40px);
    font-weight: inherit;
    text-align: end;
  }
  th[scope="row"] {
    width: 100%;
    padding-left: 0;
    text-align: start;
  }
  thead {
    font-size: 13px;
    color: var(--secondary-text-color);
    overflow-wrap: normal;
  }
  tbody tr,
  tfoot tr {
    border-top: 1px solid var(--divider-color);
  }
  tfoot {
    font-weight: 700;
  }
  @container (min-width: 640px) {
    thead {
      white-space: nowrap;
    }
    .name {
      flex: 0 0 180px;
    }
    tbody .bar {
      flex: var(--share);
      height: 10px;
      border-radius: 5px;
      background: var(--tint);
    }
  }
`;
