// The recording, and the one way in which text gets onto the page: as text, never as markup.

const recording = JSON.parse(document.getElementById("recording").textContent);
const steps = recording.steps;

function byId(id) {
  return document.getElementById(id);
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function literalName(literal) {
  return (literal < 0 ? "¬" : "") + recording.names[Math.abs(literal)];
}

// Unlike scrollIntoView, this leaves a notebook around the page where it is.
function reveal(container, child) {
  if (!child) return;
  const hiddenAbove = child.offsetTop < container.scrollTop;
  const hiddenBelow =
    child.offsetTop + child.offsetHeight > container.scrollTop + container.clientHeight;
  if (hiddenAbove || hiddenBelow) {
    container.scrollTop = child.offsetTop - (container.clientHeight - child.offsetHeight) / 2;
  }
}
