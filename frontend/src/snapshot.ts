/** What `hemopt/subscribe` sends. `Decision` and its parts mirror hemopt_core/messages.py. */

export interface Reason {
  code: string;
  numbers: Record<string, number>;
}

export interface Level {
  unit: "°C" | "%";
  planned: number[];
  low: (number | null)[];
  high: (number | null)[];
}

export interface Schedule {
  reasons: Reason[];
  power_kw: number[];
  level?: Level;
  status?: {
    level_now?: number;
    model_state?: string;
    model_error_k?: number;
    model_days?: number;
  };
}

export interface Breach {
  device: string;
  limit: string;
  first: number;
  worst: number;
}

export interface Saving {
  all: number;
  devices: Record<string, number>;
  peak: number;
}

export const PERIODS = ["today", "month", "total"] as const;

export type Savings = Record<(typeof PERIODS)[number], Saving> & {
  estimate: boolean;
  since: number;
};

export interface Peak {
  peak_kw: number;
  fee: number;
  expected_kw: number;
  next_step: { from_kw: number; fee: number } | null;
  limits_kw: (number | null)[];
}

export interface Decision {
  edges: number[];
  import_price: number[];
  prices_known_until: number;
  grid_kw: number[];
  schedules: Record<string, Schedule>;
  breaches: Breach[];
  unplanned: Record<string, string>;
  site: { savings?: Savings; possible_savings?: Savings; peak?: Peak };
}

/** An entity that the user may read, and perhaps change. */
export interface Control {
  entity_id: string;
  allowed: boolean;
}

export interface Appliance {
  id: string;
  name: string;
  icon: string;
  override: { kind: "boost" | "released"; until: number | null } | null;
  /** The entities that boost and pause it, where it has them. */
  controls: { boost?: Control; pause?: Control };
  /** Its measured level over the last hours, as pairs of time and value. */
  past: [number, number | null][];
}

export interface Snapshot {
  state: "not_set_up" | "not_loaded" | "running";
  /** Why planning fails, in the user's language. */
  problem: string | null;
  decision: Decision | null;
  appliances: Appliance[];
  controls: { mode?: Control; thrift?: Control; away?: Control };
}
