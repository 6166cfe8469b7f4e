// Views describe the page with h(), and render() changes only what differs, so that focus, scrolling and
// half-typed text survive a redraw. Text only ever becomes text nodes: no markup is parsed.

const SVG = "http://www.w3.org/2000/svg";
const LIVE_PROPERTIES = ["value", "checked"];
const drawn = new WeakMap(); // what each node was last drawn from

/** A description of an element. A child that is null, false or "" is left out. */
export function h(tag, props, ...children) {
  return { tag, props: props ?? {}, children: children.flat(Infinity) };
}

export function render(parent, children) {
  const focused = document.activeElement;
  patchChildren(parent, children);
  // A name that has changed group is a new element with the old id.
  if (focused?.id && document.activeElement === document.body) {
    document.getElementById(focused.id)?.focus({ preventScroll: true });
  }
}

function patchChildren(parent, children) {
  const wanted = new Map();
  children.forEach((child, place) => {
    if (child === null || child === undefined || child === false || child === "") return;
    const description = child.tag ? child : { text: String(child), props: {} };
    wanted.set(
      `${description.tag} ${description.props.key ?? description.props.id ?? `at ${place}`}`,
      description,
    );
  });
  const kept = new Map();
  for (const node of [...parent.childNodes]) {
    const key = drawn.get(node)?.key;
    if (wanted.has(key)) kept.set(key, node);
    else remove(node);
  }
  let next = parent.firstChild;
  for (const [key, description] of wanted) {
    const node = kept.get(key) ?? create(parent, description);
    patch(node, description);
    drawn.set(node, { key, description });
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function remove(node) {
  // A field that is removed while it is being edited would report a change in the middle of this redraw.
  if (node.contains(document.activeElement)) document.activeElement.onchange = null;
  node.remove();
}

function create(parent, { tag }) {
  if (!tag) return document.createTextNode("");
  const isPicture = tag === "svg" || parent.namespaceURI === SVG;
  return isPicture ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function patch(node, description) {
  const before = drawn.get(node)?.description;
  if (before === description) return;
  if (!description.tag) {
    if (node.data !== description.text) node.data = description.text;
    return;
  }
  const old = before?.props ?? {};
  const { props } = description;
  for (const name of Object.keys({ ...old, ...props })) {
    if (old[name] !== props[name]) setProp(node, name, props[name]);
  }
  patchChildren(node, description.children);
  for (const name of LIVE_PROPERTIES) {
    const isBeingEdited = node === document.activeElement && old[name] === props[name];
    if (name in props && !isBeingEdited && node[name] !== props[name]) node[name] = props[name];
  }
}

function setProp(node, name, value) {
  if (name === "key" || LIVE_PROPERTIES.includes(name)) return;
  // A handler's result is dropped: a stray `false` would cancel the key press or the click.
  if (name.startsWith("on")) node[name] = value && ((event) => void value(event));
  else if (name === "style") Object.entries(value ?? {}).forEach((entry) => node.style.setProperty(...entry));
  else if (value === null || value === undefined) node.removeAttribute(name);
  else if (typeof value === "boolean" && !name.startsWith("aria-")) node.toggleAttribute(name, value);
  else node.setAttribute(name, value);
}

/** A class attribute from those of the names that are not false. */
export function classes(...names) {
  return names.filter(Boolean).join(" ");
}
