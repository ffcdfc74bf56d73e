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

export type Footprint = [time: number, level: number, low: number | null, high: number | null];

export interface Decision {
  edges: number[];
  import_price: number[];
  prices_known_until: number;
  grid_kw: number[];
  schedules: Record<string, Schedule>;
  breaches: Breach[];
  site: {
    savings?: Savings;
    possible_savings?: Savings;
    peak?: Peak;
    trail?: Record<string, Footprint[]>;
  };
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
  /** Who is in charge of it, as on its status sensor, and when that ends by itself. */
  status: string;
  until: number | null;
  /** The code of the reason why it cannot be steered. */
  obstacle: string | null;
  can_boost: boolean;
  /** The target for its actions. An appliance that is only planned with has none. */
  control: Control | null;
}

export interface Snapshot {
  state: "running";
  mode: "control" | "observe" | "off";
  /** Whether the owner's calendar or helper says away, whatever the switch does. */
  away_by_entity: boolean;
  /** Why planning fails, in Home Assistant's language. */
  problem: string | null;
  decision: Decision | null;
  appliances: Appliance[];
  controls: Record<"mode" | "thrift" | "away", Control>;
}

export interface Absence {
  state: "loading" | "not_set_up" | "not_loaded" | "forbidden" | "unreachable";
}
