/** Turns a plan into what each chart shows. */

import { colourOf, type Home } from "../home";
import { HOUR_S, planEnd, priceRange, stepAt } from "../plan";
import type { Appliance, Decision, Level, Schedule } from "../snapshot";
import { steps, type Drawing, type Trace } from "./drawing";

const PRICE_COLOURS = ["var(--cheap)", "var(--average)", "var(--expensive)"];

/** From the plan's start to so many hours on, and the edges of the steps in between. */
function stretch(plan: Decision, hours: number) {
  const from = plan.edges[0] ?? 0;
  const to = Math.min(planEnd(plan), from + hours * HOUR_S);
  return { from, to, edges: plan.edges.slice(0, stepAt(plan, to - 1) + 2) };
}

export function priceDrawing({ words }: Home, plan: Decision, hours: number): Drawing {
  const { from, to, edges } = stretch(plan, hours);
  const firstGuess = edges.findIndex((edge) => edge >= plan.prices_known_until);
  const { lowest, highest, flat } = priceRange(plan);
  const colour = flat ? "var(--average)" : { blend: PRICE_COLOURS, from: lowest, to: highest };
  const cut = firstGuess < 0 ? edges.length - 1 : firstGuess;
  const trace = (first: number, last: number, line: Trace["line"], opacity: number): Trace => ({
    points: steps(edges.slice(first, last + 1), plan.import_price.slice(first)),
    colour,
    stepped: true,
    line,
    fill: { to: "origin", opacity },
  });
  return {
    from,
    to,
    traces: [trace(0, cut, "solid", 0.25), trace(cut, edges.length - 1, "dashed", 0.08)],
    span: { min: 0 },
    tick: (price) => words.format.number(price, 2, { minimumFractionDigits: price < 10 ? 2 : 0 }),
  };
}

/** Appliances piled on one another: what they draw above zero, and what they supply below. */
export function powerDrawing({ words, snapshot }: Home, plan: Decision, hours: number): Drawing {
  const { from, to, edges } = stretch(plan, hours);
  const grid = steps(edges, plan.grid_kw);
  const traces: Trace[] = [
    { points: grid, colour: "var(--primary-text-color)", stepped: true, line: "thin" },
  ];
  for (const side of [Math.max, Math.min]) {
    let pile = edges.map(() => 0);
    let beneath: number | "origin" = "origin";
    for (const appliance of snapshot.appliances) {
      const own = plan.schedules[appliance.id]?.power_kw.map((kw) => side(kw, 0));
      if (!own?.some(Boolean)) continue;
      pile = pile.map((kw, step) => kw + (own[step] ?? 0));
      const colour = colourOf(snapshot, appliance);
      const fill: Trace["fill"] = { to: beneath, opacity: 0.85 };
      beneath = traces.length;
      traces.push({ points: steps(edges, pile), colour, stepped: true, line: "none", fill });
    }
  }
  return { from, to, traces, span: { min: 0, max: 1 }, tick: (kw) => words.format.number(kw) };
}

/** The measured level, and the planned one, inside its limits. */
export function levelDrawing(
  home: Home,
  plan: Decision,
  appliance: Appliance,
  level: Level,
): Drawing {
  const { format } = home.words;
  const { from: start, to, edges } = stretch(plan, 24);

  const colour = colourOf(home.snapshot, appliance);
  const point = (x: number, y?: number | null) => ({
    x,
    y: y == null ? null : format.converted(y, level.unit),
  });
  const past = (plan.site.trail?.[appliance.id] ?? []).filter(([time]) => time < start);
  const present = plan.schedules[appliance.id]?.status?.level_now ?? level.planned[0];
  const measured = [...past.map(([time, value]) => point(time, value)), point(start, present)];
  const planned = edges.map((time, edge) => point(time, edge ? level.planned[edge - 1] : present));
  // A limit holds at the end of its step.
  const limit = (column: 2 | 3, values: Level["low"]) => [
    ...past.map((row) => point(row[0], row[column])),
    ...edges.map((time, edge) => point(time, values[Math.max(0, edge - 1)])),
  ];
  const [low, high] = [limit(2, level.low), limit(3, level.high)];
  const band = (points: Trace["points"], to?: number | "start" | "end"): Trace => ({
    points,
    colour,
    stepped: true,
    line: "none",
    fill: to === undefined ? undefined : { to, opacity: 0.14 },
  });
  const alone = (own: Trace["points"], other: Trace["points"]) =>
    own.map(({ x, y }, edge) => ({ x, y: other[edge]?.y === null ? y : null }));
  return {
    from: past[0]?.[0] ?? start,
    to,
    traces: [
      band(low),
      band(high, 0),
      band(alone(low, high), "end"),
      band(alone(high, low), "start"),
      { points: measured, colour, line: "solid" },
      { points: planned, colour, line: "dashed" },
    ],
    span: level.unit === "%" ? { min: 0, max: 100 } : {},
    tick: (value) => format.number(value) + (level.unit === "%" ? "%" : "°"),
  };
}

/** For an appliance that stores nothing: its power, whichever way that flows. */
export function flowDrawing(
  home: Home,
  plan: Decision,
  appliance: Appliance,
  own: Schedule,
): Drawing {
  const { from, to, edges } = stretch(plan, 24);
  const trace: Trace = {
    points: steps(edges, own.power_kw.map(Math.abs)),
    colour: colourOf(home.snapshot, appliance),
    stepped: true,
    line: "dashed",
    fill: { to: "origin", opacity: 0.14 },
  };
  const tick = (kw: number) => home.words.format.quantity(kw, "kW");
  return { from, to, traces: [trace], span: { min: 0, max: 1 }, tick };
}
