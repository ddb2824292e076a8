// The clauses, the trail and the tables.

const CONDITION_WORDS = { satisfied: "✓", violated: "false", unit: "unit", open: "" };
const RECENT_REASONS = 30;

function showClauses(state, step) {
  const panel = byId("clauses");
  const tooMany = state.watches.size > recording.caps.clauses;
  const listed = tooMany ? clausesInUse(state, step) : [...state.watches.keys()];
  const scrolled = panel.scrollTop;
  panel.replaceChildren(
    ...listed.map((index) => clauseRow(state, index, step.clauses.includes(index))),
  );
  if (tooMany) {
    const note = `Of more than ${recording.caps.clauses}, these are the ones in use.`;
    panel.append(element("p", "", note));
  }
  panel.scrollTop = scrolled;
  reveal(panel, panel.querySelector(".pointed"));
}

function clausesInUse(state, step) {
  const latestReasons = state.trail.slice(-RECENT_REASONS).map((entry) => entry.reason).reverse();
  return [...new Set([...step.clauses, ...latestReasons.filter((reason) => reason >= 0)])];
}

function clauseRow(state, index, isPointedOut) {
  const { label, kind, literals } = recording.clauses[index];
  const watched = state.watches.get(index) ?? [];
  const shown = literals.filter(
    (literal, place) => place < recording.caps.literals || watched.includes(literal),
  );
  const parts = shown.flatMap((literal) => {
    const span = element("span", `literal ${valueOf(state, literal)}`, literalName(literal));
    span.classList.toggle("watched", watched.includes(literal));
    return [" ∨ ", span];
  });
  if (shown.length < literals.length) parts.push(` ∨ ${literals.length - shown.length} more`);
  const condition = conditionOf(state, literals);
  const row = element(
    "div",
    `clause ${kind} ${condition}`,
    element("span", "name", label),
    element("span", "literals", ...(parts.length ? parts.slice(1) : ["⊥"])),
    element("span", "state", CONDITION_WORDS[condition]),
  );
  row.classList.toggle("pointed", isPointedOut);
  return row;
}

function showTrail(state, pointedOut) {
  const panel = byId("trail");
  const firstShown = state.size - recording.caps.trail;
  const shown = state.trail.filter((entry) => entry.position >= firstShown);
  const levels = new Map();
  for (const entry of shown) {
    if (!levels.has(entry.level)) {
      const heading = element("small", "", `level ${entry.level}`);
      levels.set(entry.level, element("div", "level", heading));
    }
    levels.get(entry.level).append(trailEntry(state, entry, pointedOut.includes(entry.literal)));
  }
  panel.replaceChildren(...levels.values());
  if (shown.length < state.size) panel.prepend(`${state.size - shown.length} not shown`);
  if (state.size === 0) panel.append(element("div", "level", "empty"));
  panel.scrollTop = panel.scrollHeight;
}

function trailEntry(state, entry, isPointedOut) {
  const span = element("span", "entry", literalName(entry.literal));
  if (entry.reason >= 0) span.append(element("small", "", recording.clauses[entry.reason].label));
  span.classList.toggle("decision", entry.reason === DECIDED);
  span.classList.toggle("waiting", entry.position >= state.propagated);
  span.classList.toggle("pointed", isPointedOut);
  return span;
}

function showTables(tables) {
  byId("tables").replaceChildren(...tables.map(tableElement));
}

function tableElement({ caption, rows }) {
  const table = element("table", "");
  if (caption) table.append(element("caption", "", caption));
  for (const [heading, ...cells] of rows) {
    const data = cells.map((cell) => element("td", "", cell));
    table.append(element("tr", "", element("th", "", heading), ...data));
  }
  return table;
}
