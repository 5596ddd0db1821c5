// What only the browser can do: keep the work, read a link, take keys and pastes in a table, and hold the focus.

function stored(action) {
  try {
    return action();
  } catch {
    return ""; // storage is switched off, or full
  }
}

// Each tab has its own work, and a new one goes on from the latest.
const keptWork = {
  link: location.hash.startsWith("#job=") ? location.hash.slice(5) : "",
  store: stored(() => sessionStorage.ballscrew || localStorage.ballscrew) || "",
};
addEventListener("hashchange", () => location.hash.startsWith("#job=") && location.reload());

let workIsKept = true;
addEventListener("beforeunload", (event) => workIsKept || event.preventDefault());

function keepWork(text) {
  workIsKept = Boolean(stored(() => (sessionStorage.ballscrew = localStorage.ballscrew = text)));
  if (location.hash) history.replaceState(null, "", location.pathname); // or a reload would go back to the link's job
}

function copyLink() {
  document.querySelector("[data-key=link]").select();
  document.execCommand("copy"); // the clipboard API is missing on plain HTTP from another computer
}

function cellOf(input) {
  return [Number(input.dataset.row), Number(input.dataset.column)];
}

// There is always an empty row to go on in. If the server drew it, the cursor would be lost.
function typedCell(event, emit) {
  const row = event.target.closest("tr");
  if (!row.nextElementSibling && row.rowIndex < Number(row.closest("table").dataset.mostRows)) {
    const spare = row.parentElement.appendChild(row.cloneNode(true));
    spare.cells[0].textContent = spare.rowIndex;
    for (const item of spare.querySelectorAll("[data-row]")) {
      item.dataset.row = spare.rowIndex - 1;
      item.value = "";
      item.classList.remove("filled");
    }
  }
  event.target.classList.remove("filled");
  emit(cellOf(event.target), event.target.value);
}

function pastedCells(event, emit) {
  const text = event.clipboardData.getData("text").replace(/\s+$/, "");
  if (/[\t\n;]/.test(text) || text.match(/\d[\d.]*/g)?.length > 2) {
    event.preventDefault();
    if (text.length < 900000) emit(cellOf(event.target), text);
    else Quasar.Notify.create({ type: "negative", message: "That is too much to paste. Upload the file." });
  }
}

function rowOf(event, style, emit) {
  if (event.target.classList.contains(style)) emit(Number(event.target.dataset.row));
}

function stepThroughCells(event) {
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  const [row, column] = cellOf(event.target);
  const next = step && event.currentTarget.querySelector(`[data-row="${row + step}"][data-column="${column}"]`);
  if (next) {
    event.preventDefault();
    next.focus();
    next.select();
  }
}

function candidateOf(event, emit) {
  const row = event.target.closest("tbody[data-row]");
  if (row) emit(Number(row.dataset.row), Boolean(event.target.closest(".tick")));
}

// A label in a message leads to its input.
addEventListener("click", (event) => {
  const key = event.target.closest("[data-goto]")?.dataset.goto;
  if (key) {
    event.preventDefault();
    emitEvent("goto", key);
  }
});

function focusOn(holder) {
  const field = holder.closest(".q-field") ?? holder;
  (field.querySelector("input, textarea") ?? field).focus({ preventScroll: true });
}

// The input may take a moment to appear, while its step is drawn and its section opens.
function showInput(key, tries = 40) {
  const name = CSS.escape(key);
  const found = document.querySelector(`.form [data-key="${name}"]`) ?? document.querySelector(`.form [data-key^="${name}."]`);
  if (!found?.offsetParent || document.querySelector(".q-dialog")) {
    if (tries) setTimeout(() => showInput(key, tries - 1), 100);
    return;
  }
  focusOn(found);
  document.activeElement.select?.();
  setTimeout(() => found.scrollIntoView({ block: "nearest", behavior: "smooth" }), 350);
}

// A choice may have the server draw its part of the page anew. The focus then goes to the new element of the same key.
let focused = null;

addEventListener("focusin", ({ target }) => {
  if (target.closest(".q-menu") || target.matches(".q-dialog__inner")) return;
  const holder = target.closest(".q-field")?.querySelector("[data-key]") ?? target.closest("[data-key]");
  const { row, column } = target.dataset;
  const inner = column ? ` [data-row="${row}"][data-column="${column}"]` : target.matches("[type=checkbox]") ? " input" : "";
  focused = holder && { target, selector: `[data-key="${CSS.escape(holder.dataset.key)}"]${inner}` };
});
addEventListener("pointerdown", ({ target }) => target.closest(".q-menu, .q-field, [data-key]") || (focused = null));

new MutationObserver(() => {
  const isLost = document.activeElement === document.body || document.activeElement?.matches(".q-dialog__inner");
  const heir = focused && !focused.target.isConnected && isLost && document.querySelector(focused.selector);
  if (heir) heir.matches("tbody") ? heir.focus({ preventScroll: true }) : focusOn(heir);
}).observe(document.documentElement, { childList: true, subtree: true });
