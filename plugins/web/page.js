// What only the browser can do: keep the work, read a link, and take keys and pastes in a table.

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
    }
  }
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
