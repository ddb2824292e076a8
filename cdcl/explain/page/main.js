// Where the reader is, and the ways of getting elsewhere: buttons, keys and the address.

const conflictStarts = [...steps.keys()].filter((index) => steps[index].kind === "conflict");
const hasSolver = steps.some((step) => step.change);
let current = 0;
let picked = 0; // among the step's choices

function show(index, pick) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  picked = step.choices[pick] ? pick : step.chosen;
  const { marks, tables } = step.choices[picked] ?? step;

  byId("title").textContent = step.title;
  byId("text").textContent = step.text;
  showChoices(step);
  showTables(tables);
  showPicture(step.picture, marks, step.choices.flatMap((choice) => choice.pair));
  byId("scope").textContent = step.scope;
  showCycle(step.cycle);
  if (hasSolver) {
    const state = stateAt(current);
    showTrail(state, marks.vertices.focus ?? []);
    showClauses(state, step);
  }
  showControls(step);
}

function showChoices(step) {
  const panel = byId("choices");
  panel.hidden = step.choices.length === 0;
  const buttons = step.choices.map((choice, index) => {
    const button = element("button", "", choice.label);
    button.setAttribute("aria-pressed", index === picked);
    button.onclick = () => go(current, index);
    return button;
  });
  const hadFocus = panel.contains(document.activeElement);
  panel.replaceChildren(...buttons);
  if (hadFocus) buttons[picked]?.focus({ preventScroll: true });
  reveal(panel, buttons[picked]);
}

function showControls(step) {
  byId("previous").disabled = current === 0;
  byId("next").disabled = current === steps.length - 1;
  byId("previous-conflict").disabled = previousConflict() === undefined;
  byId("next-conflict").disabled = nextConflict() === undefined;
  byId("conflicts").value = step.conflict ? conflictStarts.findLast((at) => at <= current) : "";
  byId("slider").value = current + 1;
  byId("link").textContent = `step ${current + 1} of ${steps.length}`;
  byId("link").href = `#step=${current + 1}` + (step.choices.length ? `&pair=${picked + 1}` : "");
}

function go(index, pick) {
  if (index === undefined) return;
  show(index, pick);
  // In a notebook the page has no address of its own.
  if (location.protocol !== "about:") history.replaceState(null, "", byId("link").href);
}

function followAddress() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  const conflict = conflictStarts.find((at) => `${steps[at].conflict}` === wanted.get("conflict"));
  show(conflict ?? (parseInt(wanted.get("step")) || 1) - 1, parseInt(wanted.get("pair")) - 1);
}

function nextConflict() {
  return conflictStarts.find((at) => at > current);
}

function previousConflict() {
  return conflictStarts.findLast((at) => at < current);
}

// The next pair in this direction, of all or of those that hold a vertex.
function pickAnother(direction, vertex) {
  const { choices } = steps[current];
  for (let distance = 1; distance <= choices.length; distance++) {
    const index = (picked + direction * distance + choices.length) % choices.length;
    if (vertex === undefined || choices[index].pair.includes(vertex)) return go(current, index);
  }
}

const KEYS = {
  ArrowRight: (shift) => go(shift ? nextConflict() : current + 1),
  ArrowLeft: (shift) => go(shift ? previousConflict() : current - 1),
  " ": () => go(current + 1),
  PageDown: () => go(current + 1), // these two are what a presenter's remote control sends
  PageUp: () => go(current - 1),
  Home: () => go(0),
  End: () => go(steps.length - 1),
  ArrowDown: () => pickAnother(1),
  ArrowUp: () => pickAnother(-1),
  z: toggleZoom,
  "?": () => byId("help").togglePopover(),
};

function onKey(event) {
  const belongsToControl =
    event.target.matches("select") || (event.key === " " && event.target.matches("button"));
  if (belongsToControl || event.ctrlKey || event.altKey || event.metaKey) return;
  const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  if (action) {
    event.preventDefault();
    action(event.shiftKey);
  }
}

function connectControls() {
  byId("previous").onclick = () => go(current - 1);
  byId("next").onclick = () => go(current + 1);
  byId("previous-conflict").onclick = () => go(previousConflict());
  byId("next-conflict").onclick = () => go(nextConflict());
  byId("zoom").onclick = toggleZoom;
  byId("slider").oninput = (event) => go(event.target.valueAsNumber - 1);
  byId("conflicts").onchange = (event) => {
    if (event.target.value) go(Number(event.target.value));
    event.target.blur(); // gives the arrow keys back to the steps
  };
  byId("link").onclick = (event) => {
    event.preventDefault();
    go(current, picked);
  };
  byId("picture").onclick = (event) => {
    const part = event.target.closest(".pickable");
    if (part) pickAnother(1, Number(part.dataset.vertex));
  };
  document.addEventListener("keydown", onKey);
  window.addEventListener("hashchange", followAddress);
}

function setUp() {
  byId("slider").max = steps.length;
  byId("conflicts").append(
    new Option("Go to…", ""),
    ...conflictStarts.map((at) => new Option(steps[at].title, at)),
  );
  for (const id of ["previous-conflict", "next-conflict", "conflicts"]) {
    byId(id).hidden = conflictStarts.length === 0;
  }
  byId("clauses-panel").hidden = byId("trail-panel").hidden = !hasSolver;
  byId("trail").classList.toggle("long", steps.some((step) => step.change?.size > 12));
  byId("notes").textContent = recording.notes.join(" ");
  byId("notes").hidden = recording.notes.length === 0;
}

setUp();
connectControls();
followAddress();
