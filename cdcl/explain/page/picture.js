// The graphs come laid out, as SVG. A step only switches classes and badges on their parts.

// Drawn with the classes of a real vertex or arc, so that the legend cannot disagree with those.
const SAMPLES = {
  vertices: `<g data-vertex>
    <rect class="halo" width="44" height="26" rx="10" fill="#fbe3d3"/>
    <ellipse class="shape" cx="22" cy="13" rx="13" ry="8" fill="white" stroke="#1c2430"/>
    <path class="bar" d="M8,22 36,4" stroke="#b3261e" stroke-width="1.5"/></g>`,
  arcs: `<g data-arc>
    <path class="line" d="M2,13 42,13"/>
    <path class="bar" d="M22,3 22,23" stroke="#b3261e" stroke-width="4"/></g>`,
};

let shownPicture;

function insertPicture(container, number) {
  if (number === null) {
    container.replaceChildren(element("p", "", recording.tooLarge));
    return;
  }
  container.innerHTML = recording.pictures[number]; // its labels were escaped by svg.py
  const svg = container.querySelector("svg");
  svg.style.setProperty("--width", svg.getAttribute("width"));
}

function showPicture(number, marks, pickable) {
  const container = byId("picture");
  if (number !== shownPicture) insertPicture(container, number);
  shownPicture = number;
  for (const part of container.querySelectorAll("[data-vertex]")) {
    const vertex = Number(part.dataset.vertex);
    part.setAttribute("class", rolesOf(vertex, marks.vertices));
    part.classList.toggle("pickable", pickable.includes(vertex));
    part.querySelector(".badge")?.replaceChildren(marks.badges[vertex] ?? "");
  }
  for (const part of container.querySelectorAll("[data-arc]")) {
    part.setAttribute("class", rolesOf(part.dataset.arc, marks.arcs));
  }
  showLegend(marks);
  centreOnAction(container);
}

// This has an effect only when zoomed in.
function centreOnAction(container) {
  const part = container.querySelector(".focus, .pair") ?? container.querySelector(".single");
  if (!part) return;
  const [inner, outer] = [part, container].map((each) => each.getBoundingClientRect());
  container.scrollBy(
    inner.x + inner.width / 2 - (outer.x + outer.width / 2),
    inner.y + inner.height / 2 - (outer.y + outer.height / 2),
  );
}

function rolesOf(part, roles) {
  return Object.keys(roles).filter((role) => roles[role].includes(part)).join(" ");
}

function showLegend(marks) {
  const entries = [];
  for (const [kind, meanings] of Object.entries(recording.legend)) {
    for (const role of Object.keys(meanings).filter((role) => role in marks[kind])) {
      const entry = element("span", "");
      entry.innerHTML = `<svg viewBox="0 0 44 26">${SAMPLES[kind]}</svg>`;
      entry.querySelector("g").classList.add(role);
      entry.append(meanings[role]);
      entries.push(entry);
    }
  }
  byId("legend").replaceChildren(...entries);
}

function showCycle(number) {
  const figure = byId("cycle");
  figure.hidden = number === null;
  if (figure.hidden) return;
  insertPicture(figure, number);
  figure.prepend(element("figcaption", "", element("h3", "", "The cycle")));
}

function toggleZoom() {
  byId("zoom").setAttribute("aria-pressed", byId("picture").classList.toggle("zoomed"));
  centreOnAction(byId("picture"));
}
