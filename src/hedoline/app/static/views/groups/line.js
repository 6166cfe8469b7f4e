// Everyone on the line: a dot each, stacked where they are close, or bars where there are too many for dots.

import { h } from "../../dom.js";
import { select } from "../../state/answers.js";
import { state, update } from "../../state/store.js";
import { colour } from "../parts/controls.js";
import { groupTitle } from "../parts/words.js";

const MARGIN = 26;
const TOP = 24; // room for the name of whoever is pointed at
const TALLEST = 72;
const AXIS_HEIGHT = 26;
const DOT_SIZES = [13, 11, 9, 7, 5];
const BAR_WIDTH = 4;
const COLOURS = 8;
const LETTER_WIDTH = 7;
const REACH = 24;

const layouts = new WeakMap();

export function line(part) {
  const width = state.pictureWidth;
  if (!width) return h("div", { class: "picture" });
  if (layouts.get(part)?.width !== width) layouts.set(part, layOut(part, width));
  const layout = layouts.get(part);
  const pointedAt = (event) => nearest(layout.spots, event);
  const hover = (hovered) => hovered !== state.hovered && !state.drag && update({ hovered });
  const onclick = (event) => {
    select(pointedAt(event));
    update({ hovered: null });
  };
  const marked = [state.selected, state.hovered].filter((row) => layout.spots.has(row));
  return h(
    "div",
    { class: "picture" },
    h(
      "svg",
      {
        width,
        height: layout.base + AXIS_HEIGHT,
        role: "img",
        "aria-label": `Everyone on the line, by ${state.people.column}, coloured by group`,
        onclick,
        onpointermove: (event) => event.pointerType === "mouse" && hover(pointedAt(event)),
        onpointerleave: () => hover(null),
      },
      layout.drawing,
      marked.map((row) => ring(layout.spots.get(row), layout.size)),
      marked.length > 0 && caption(marked.at(-1), layout),
    ),
  );
}

function layOut(part, width) {
  const toX = (place) => MARGIN + place * (width - 2 * MARGIN);
  const { places } = state.people;
  const people = part.groups.flatMap(({ rows, colour: group }) =>
    rows.filter((row) => places[row] !== null).map((row) => ({ row, group, x: toX(places[row]) })),
  );
  const fits = (size) => tallest(stacked(people, size)) * size <= TALLEST;
  const size = DOT_SIZES.find(fits);
  const stacks = stacked(people, size ?? BAR_WIDTH);
  const rise = size ?? TALLEST / tallest(stacks);
  const base = TOP + Math.max(2 * DOT_SIZES[0], tallest(stacks) * rise) + 3;
  const spots = new Map();
  const paths = Array.from({ length: COLOURS }, () => []);
  for (const [x, stack] of stacks) {
    stack.forEach(({ row }, level) => spots.set(row, { x, y: base - 3 - (level + 0.5) * rise }));
    if (size) stack.forEach(({ row, group }) => paths[group].push(`M${x} ${spots.get(row).y}h0`));
    else drawBar(stack, x, base - 3, rise, paths);
  }
  const stroke = { "stroke-width": (size ?? BAR_WIDTH) - 1, "stroke-linecap": size ? "round" : "butt" };
  const marks = paths.map((path, place) =>
    h("path", { class: "dots", style: colour(place), d: path.join(""), ...stroke }),
  );
  const drawing = h("g", null, axis(state.people.ticks, toX, width, base), marks);
  return { width, base, size: size ?? DOT_SIZES.at(-1), spots, drawing };
}

function stacked(people, size) {
  return Map.groupBy(people, ({ x }) => Math.round(x / size) * size);
}

function tallest(stacks) {
  return Math.max(1, ...[...stacks.values()].map((stack) => stack.length));
}

function drawBar(stack, x, bottom, rise, paths) {
  for (const [place, members] of Map.groupBy(stack, ({ group }) => group)) {
    const height = Math.max(members.length * rise, stack.length * rise < 2 ? 2 : 0);
    paths[place].push(`M${x} ${bottom}v${-height}`);
    bottom -= height;
  }
}

/** A line with as many of the ticks as have room for their labels. */
export function axis(ticks, toX, width, y) {
  const longest = Math.max(1, ...ticks.map(({ text }) => text.length));
  const apart = ticks.length > 1 ? toX(ticks[1].place) - toX(ticks[0].place) : width;
  const every = Math.ceil(((longest + 2) * LETTER_WIDTH) / apart);
  const marks = ticks.map(({ place, text }, index) => {
    const x = toX(place);
    const label = h("text", { x: within(x, text, width), y: y + 19 }, text);
    return [h("path", { d: `M${x} ${y}v4` }), index % every === 0 && label];
  });
  return h("g", { class: "axis" }, h("path", { d: `M0 ${y}H${width}` }), marks);
}

/** The middle of a text near x, moved so that none of it is cut off. */
function within(x, text, width) {
  const half = Math.min(text.length * LETTER_WIDTH, width) / 2;
  return Math.min(Math.max(x, half), width - half);
}

function ring({ x, y }, size) {
  return h("circle", { class: "ring", cx: x, cy: y, r: size / 2 + 2 });
}

function caption(row, { spots, width }) {
  const { names, values } = state.people;
  const text = `${names[row]} · ${values[row]} · ${groupTitle(state.board.group_of_row[row])}`;
  return h("text", { class: "caption", x: within(spots.get(row).x, text, width), y: 14 }, text);
}

function nearest(spots, event) {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  let best = { row: null, distance: REACH };
  for (const [row, { x, y }] of spots) {
    const distance = Math.hypot(left + x - event.clientX, top + y - event.clientY);
    if (distance < best.distance) best = { row, distance };
  }
  return best.row;
}
