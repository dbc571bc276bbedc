// A problem that is mended leaves the page, and its button with it. The keyboard's focus then goes to the next problem,
// where a browser would drop it to the top of the page.

// A list's attribute can hold a selector for where the focus goes after its last problem.
const [PROBLEM, LIST, NEXT_STEP] = ["[data-problem]", "[data-problems]", "[data-next-step]"];

/** Those of a list within it are that list's. @param {Element} list */
const problemsOf = (list) => [...list.querySelectorAll(PROBLEM)].filter((problem) => problem.closest(LIST) === list);

/** The control that was used last, if it is a problem's. @type {{control: Element, list: Element, place: number} | undefined} */
let last;

/** @param {Event} event */
function note({ target }) {
  const problem = target instanceof Element ? target.closest(PROBLEM) : null;
  const list = problem?.closest(LIST);
  last =
    problem && list && target instanceof Element
      ? { control: target, list, place: problemsOf(list).indexOf(problem) }
      : undefined;
}

/** Where the focus goes when the list has no problem left. @param {Element} list @returns {HTMLElement | null} */
const afterAll = (list) =>
  document.querySelector(list.getAttribute("data-problems") || NEXT_STEP) ?? document.querySelector(NEXT_STEP);

/** @param {Element} list @param {number} place @returns {HTMLElement | null} */
function successor(list, place) {
  const problems = list.isConnected ? problemsOf(list) : [];
  const next = problems[place] ?? problems[0];
  if (!next) return afterAll(list);
  const folded = next.closest("details");
  if (folded) folded.open = true;
  return next.querySelector("button, summary");
}

function moveOn() {
  if (!last || last.control.isConnected) return;
  const { list, place } = last;
  last = undefined;
  if (document.activeElement === document.body) successor(list, place)?.focus();
}

export function keepFocusAmongProblems() {
  // Safari gives a button no focus when it is pressed.
  for (const kind of ["focusin", "click"]) addEventListener(kind, note, { capture: true });
  new MutationObserver(moveOn).observe(document.body, { childList: true, subtree: true });
}
