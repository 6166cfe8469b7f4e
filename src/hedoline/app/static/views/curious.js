// An instance from the paper's catalogue, and its improving moves one at a time.

import { classes, h } from "../dom.js";
import { state } from "../state/store.js";
import { loadWalk, nextStep, play, stepTo } from "../state/walking.js";
import { axis } from "./groups/line.js";
import { button, colour, field, menu } from "./parts/controls.js";

const LEFT = 44;
const RIGHT = 20;
const DOT = 24;
const LANE_PADDING = 12;

export function curiousTab() {
  const title = h(
    "div",
    { class: "title" },
    h("h1", null, "For the curious"),
    h(
      "p",
      null,
      "Small games from the paper “Metric Hedonic Games on the Line”, one improving move at a time.",
    ),
  );
  if (!state.curious) return h("div", { class: "workspace", key: "curious" }, title);
  const { walk, step } = state.curious;
  return h(
    "div",
    { class: "workspace", key: "curious" },
    title,
    h("div", { class: "sidebar" }, choices(walk)),
    h(
      "div",
      { class: "results" },
      h("section", { class: "card walk" }, lanes(walk, step), player(walk, step)),
      moves(walk, step),
    ),
  );
}

function choices(walk) {
  const { name, cost, start } = walk;
  const named = (names) => names.map((each) => [each, each]);
  return h(
    "section",
    { class: "card", "aria-label": "Instance" },
    field(
      "Instance",
      menu("instance", named(walk.names), name, (chosen) => loadWalk({ name: chosen })),
    ),
    h("p", null, walk.description),
    h("p", { class: "hint" }, walk.source),
    field(
      "Cost",
      menu("walk-cost", walk.costs, cost, (chosen) => loadWalk({ name, cost: chosen, start })),
      walk.meaning,
    ),
    field(
      "Start from",
      menu("start", named(walk.starts), start, (chosen) => loadWalk({ name, cost, start: chosen })),
    ),
  );
}

/** A lane for each group, in which equal values are stacked. */
function lanes(walk, step) {
  const width = state.pictureWidth;
  if (!width) return h("div", { class: "picture" });
  const toX = (place) => LEFT + place * (width - LEFT - RIGHT);
  const stackings = walk.frames.map(({ groups }) => levels(groups, walk.places.map(toX)));
  const edges = laneEdges(walk, stackings);
  const { groups, movers, costs } = walk.frames[step];
  const lane = (name, place) =>
    h(
      "g",
      { class: "lane", style: colour(place) },
      h("rect", { y: edges[place] + 2, width, height: edges[place + 1] - edges[place] - 4, rx: 8 }),
      h("text", { x: 10, y: (edges[place] + edges[place + 1]) / 2 + 5 }, name),
    );
  const agent = (value, index) => {
    const y = edges[groups[index] + 1] - LANE_PADDING - (stackings[step][index] + 0.5) * DOT;
    const style = { ...colour(groups[index]), transform: `translate(${toX(walk.places[index])}px, ${y}px)` };
    return h(
      "g",
      { class: classes("agent", movers.includes(index) && "mover"), style },
      h("title", null, `${value}, who pays ${costs[index]}`),
      h("circle", { r: DOT / 2 - 1 }),
      value.length <= 3 && h("text", { y: 4 }, value),
    );
  };
  const base = edges.at(-1) + 4;
  return h(
    "div",
    { class: "picture" },
    h(
      "svg",
      {
        width,
        height: base + 26,
        role: "img",
        "aria-label": walk.frames[step].listing,
        key: `${walk.name} ${width}`,
      },
      walk.lanes.map(lane),
      axis(walk.ticks, toX, width, base),
      walk.values.map(agent),
    ),
  );
}

/** Where the lanes meet. Each is as tall as its highest stack in any step, so that none ever moves. */
function laneEdges(walk, stackings) {
  const edges = [0];
  for (const lane of walk.lanes.keys()) {
    const used = walk.frames.flatMap(({ groups }, step) =>
      stackings[step].filter((_, agent) => groups[agent] === lane),
    );
    edges.push(edges.at(-1) + (Math.max(0, ...used) + 1) * DOT + 2 * LANE_PADDING);
  }
  return edges;
}

/** For each agent, the lowest level in its lane at which it touches no other. */
function levels(groups, xs) {
  const found = [];
  groups.forEach((group, agent) => {
    const taken = found.filter(
      (_, other) => groups[other] === group && Math.abs(xs[other] - xs[agent]) < DOT - 2,
    );
    let level = 0;
    while (taken.includes(level)) level += 1;
    found.push(level);
  });
  return found;
}

function player(walk, step) {
  const { playing } = state.curious;
  const next = nextStep();
  const { next: sentence, total } = walk.frames[step];
  // These stay focusable at either end, so that the keyboard does not lose its place.
  const control = (label, action, isPossible, props) =>
    button(label, () => isPossible && action(), { "aria-disabled": !isPossible, ...props });
  return [
    h("p", { class: "next-move", role: "status" }, sentence),
    h(
      "div",
      { class: "row" },
      control("Back", () => stepTo(step - 1), step > 0),
      control("Next move", () => stepTo(next), next !== null, { class: "primary" }),
      control(playing ? "Pause" : "Play", playing ? () => stepTo(step) : play, next !== null),
      h("span", { class: "hint" }, `${step} of ${walk.frames.length - 1} moves made · total cost ${total}`),
    ),
  ];
}

function moves(walk, step) {
  const entry = (frame, index) =>
    h(
      "li",
      { "aria-current": index === step ? "step" : null },
      button(frame.next, () => stepTo(index), { class: "quiet" }),
    );
  return (
    walk.frames.length > 1 &&
    h(
      "section",
      { class: "card" },
      h("h2", null, "Every step"),
      h("ol", { class: "walk-steps" }, walk.frames.map(entry)),
    )
  );
}
