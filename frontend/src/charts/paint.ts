/** The one place that knows Chart.js. It is fetched when the first chart appears. */

import {
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ChartDataset,
  type Scale,
} from "chart.js";
import { color } from "chart.js/helpers";
import type { Format } from "../text/format";
import {
  AXIS_HEIGHT,
  AXIS_WIDTH,
  EDGE_WIDTH,
  TOP_HEIGHT,
  type Drawing,
  type Point,
  type Trace,
} from "./drawing";

Chart.register(Filler, LinearScale, LineController, LineElement, PointElement);

const QUARTER_HOUR_S = 900;
const TICK_SPACING_PX = 56;
const TICK_HOURS = [2, 3, 6, 12];
const LINE_WIDTHS = { solid: 2, dashed: 2, thin: 1, none: 0 };

type Resolve = (colour: string) => string;

export function paint(canvas: HTMLCanvasElement, drawing: Drawing, format: Format): Chart {
  const resolve: Resolve = (colour) => {
    canvas.style.color = colour;
    return getComputedStyle(canvas).color;
  };
  const font = { family: getComputedStyle(canvas).fontFamily, size: 11 };
  const ticks = { color: resolve("var(--secondary-text-color)"), font };
  const rule = resolve("var(--divider-color)");
  const isMidnight = (time = NaN) => !isNaN(time) && format.minutesSinceMidnight(time) === 0;
  return new Chart(canvas, {
    type: "line",
    data: { datasets: drawing.traces.map((trace) => dataset(trace, resolve)) },
    options: {
      animation: false,
      events: [],
      maintainAspectRatio: false,
      layout: { autoPadding: false },
      scales: {
        x: {
          type: "linear",
          min: drawing.from,
          max: drawing.to,
          afterBuildTicks: (scale) => (scale.ticks = clockTicks(scale, format)),
          afterFit: (scale) =>
            Object.assign(scale, { height: AXIS_HEIGHT, paddingLeft: 0, paddingRight: EDGE_WIDTH }),
          border: { display: false },
          grid: { color: ({ tick }) => (isMidnight(tick?.value) ? rule : "transparent") },
          ticks: {
            ...ticks,
            padding: 0,
            autoSkip: false,
            maxRotation: 0,
            font: ({ tick }) => ({ ...font, weight: isMidnight(tick?.value) ? "bold" : "normal" }),
            callback: (time) => format.time(+time, isMidnight(+time) ? "weekday" : "hour"),
          },
        },
        y: {
          suggestedMin: drawing.span.min,
          suggestedMax: drawing.span.max,
          bounds: "data",
          afterBuildTicks: (scale) => (scale.ticks = roundTicks(scale)),
          afterDataLimits: (scale) => leaveRoom(scale, drawing),
          afterFit: (scale) => Object.assign(scale, { width: AXIS_WIDTH, paddingTop: TOP_HEIGHT }),
          border: { display: false },
          grid: { color: rule, drawTicks: false },
          ticks: {
            ...ticks,
            padding: 6,
            callback: (y) => drawing.tick(+y),
          },
        },
      },
    },
  });
}

function dataset(trace: Trace, resolve: Resolve): ChartDataset<"line", Point[]> {
  return {
    data: trace.points,
    stepped: trace.stepped,
    pointRadius: 0,
    borderWidth: LINE_WIDTHS[trace.line],
    borderDash: trace.line === "dashed" ? [4, 3] : [],
    borderJoinStyle: "round",
    borderColor: ink(trace, resolve, 1),
    backgroundColor: ink(trace, resolve, trace.fill?.opacity ?? 0),
    fill: trace.fill?.to ?? false,
  };
}

function ink({ colour }: Trace, resolve: Resolve, opacity: number) {
  const shade = (name: string) => color(resolve(name)).alpha(opacity).rgbString() ?? name;
  if (typeof colour === "string") return shade(colour);
  const shades = colour.blend.map(shade);
  return ({ chart: { ctx, chartArea, scales } }: { chart: Chart }) => {
    if (!chartArea || !scales.y) return undefined;
    const bottom = scales.y.getPixelForValue(colour.from);
    const blend = ctx.createLinearGradient(0, bottom, 0, scales.y.getPixelForValue(colour.to));
    shades.forEach((each, index) => blend.addColorStop(index / (shades.length - 1), each));
    return blend;
  };
}

/** Keep lines off the chart's edges, except where the drawing has set the edge. */
function leaveRoom(scale: Scale, { span }: Drawing): void {
  const room = 0.08 * (scale.max - scale.min) || 1;
  if (scale.min !== span.min) scale.min -= room;
  if (scale.max !== span.max) scale.max += room;
}

/** Round values inside the axis. Chart.js would widen the axis to reach them, and waste height. */
function roundTicks({ min, max }: Scale): { value: number }[] {
  const least = (max - min) / 5.5;
  const decade = 10 ** Math.floor(Math.log10(least));
  const gap = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(min / gap);
  const length = Math.floor(max / gap) - first + 1;
  return Array.from({ length }, (_, index) => ({ value: (first + index) * gap }));
}

/** Round hours on the user's clock, as many as fit. Not every zone is whole hours off UTC. */
function clockTicks({ min, max, chart }: Scale, format: Format): { value: number }[] {
  const secondsPerPixel = (max - min) / (chart.width - AXIS_WIDTH);
  const hours = TICK_HOURS.find((each) => each * 3600 >= TICK_SPACING_PX * secondsPerPixel) ?? 24;
  const last = max - (TICK_SPACING_PX / 4) * secondsPerPixel;
  const ticks = [];
  for (let quarter = Math.ceil(min / QUARTER_HOUR_S); quarter * QUARTER_HOUR_S < last; quarter++) {
    const value = quarter * QUARTER_HOUR_S;
    if (format.minutesSinceMidnight(value) % (hours * 60) === 0) ticks.push({ value });
  }
  return ticks;
}
