/** What a chart shows, apart from the library that paints it. */

/** Pixels beside the plot. They are fixed, so that charts above one another line up. */
export const AXIS_WIDTH = 40;
export const AXIS_HEIGHT = 22;
export const TOP_HEIGHT = 8;
export const EDGE_WIDTH = 4;

export interface Point {
  x: number;
  y: number | null;
}

export interface Trace {
  points: Point[];
  /** A CSS colour, or several that blend from one value up to another. */
  colour: string | { blend: string[]; from: number; to: number };
  line: "solid" | "dashed" | "thin" | "none";
  /** Hold each value until the next point. */
  stepped?: boolean;
  /** Shade down to zero, to the chart's floor or ceiling, or to the trace with this index. */
  fill?: { to: "origin" | "start" | "end" | number; opacity: number };
}

export interface Drawing {
  from: number;
  to: number;
  traces: Trace[];
  /** Values that the axis spans at least. */
  span: { min?: number; max?: number };
  tick: (value: number) => string;
}

/** Points that hold each step's value from its start to its end. */
export function steps(edges: number[], values: (number | null)[]): Point[] {
  return edges.map((x, step) => ({ x, y: values[Math.min(step, edges.length - 2)] ?? null }));
}
