/** Questions that the sections ask of a plan. */

import type { Appliance, Decision, Reason, Schedule } from "./snapshot";

export const HOUR_S = 3600;
export const NEGLIGIBLE_KW = 0.05;
/** Prices that differ by less than this share of the highest are not worth telling apart. */
const FLAT = 0.1;
const LEFT_ALONE = ["off", "paused", "manual", "write_limit", "no_plan"];

/** The step that holds a time, or the nearest one. */
export function stepAt({ edges }: Decision, time: number): number {
  const step = edges.findLastIndex((edge) => edge <= time);
  return Math.max(0, Math.min(step, edges.length - 2));
}

export function planEnd({ edges }: Decision): number {
  return edges.at(-1) ?? 0;
}

export function priceRange({ import_price: prices }: Decision) {
  const [lowest, highest] = [Math.min(...prices), Math.max(...prices)];
  return { lowest, highest, flat: highest - lowest <= FLAT * Math.abs(highest) };
}

/** Where a step's price lies between the plan's lowest and highest. */
export function priceLevel(plan: Decision, step: number): string {
  const { lowest, highest, flat } = priceRange(plan);
  if (flat) return "average";
  const share = ((plan.import_price[step] ?? lowest) - lowest) / (highest - lowest);
  if (share < 1 / 4) return "cheap";
  return share > 2 / 3 ? "expensive" : "average";
}

/** Whether the plan says what an appliance does at a time, or what hemopt would have it do. */
export function followsPlan({ status, until, obstacle }: Appliance, time: number): boolean {
  return !obstacle && !(LEFT_ALONE.includes(status) && time < (until ?? Infinity));
}

/** Why an appliance does what it does at a time. Its status may stand in for the plan. */
export function reasonAt(
  plan: Decision,
  appliance: Appliance,
  time: number,
  now: number,
): Reason | undefined {
  const { id, status, obstacle } = appliance;
  if (status === "shed" && time <= now) return { code: "shed", numbers: {} };
  if (!followsPlan(appliance, time)) return { code: obstacle ?? `status_${status}`, numbers: {} };
  return plan.schedules[id]?.reasons[stepAt(plan, time)];
}

export interface Run {
  from: number;
  /** Absent if the run outlasts the plan. */
  until?: number;
  supplies: boolean;
}

/** The present or next stretch in which an appliance draws power, or supplies it. */
export function nextRun(plan: Decision, { power_kw }: Schedule, now: number): Run | undefined {
  const signs = power_kw.map((kw) => (Math.abs(kw) < NEGLIGIBLE_KW ? 0 : Math.sign(kw)));
  const present = stepAt(plan, now);
  const first = signs.findIndex((sign, step) => step >= present && sign !== 0);
  const from = plan.edges[first];
  if (from === undefined) return undefined;
  const after = signs.findIndex((sign, step) => step > first && sign !== signs[first]);
  return {
    from: first === present ? now : from,
    until: plan.edges[after],
    supplies: signs[first] === -1,
  };
}
