// The start screen of index.html, which is used until the page has started. What the user does on it is not lost: the page
// takes it up.
import { filesOf, pickFolder, rememberedHub, urlParameter } from "./browser.js";

/** @typedef {ReturnType<typeof filesOf>} Handover */

const listening = new AbortController();
const CONTROLS = "button, input, select";

/** The latest thing that the user asked for: files, or the `data-action` of a button. @type {Handover | string | undefined} */
let wish;
/** @type {string | undefined} */
let guideline;
/** The file input, while its dialog is open. @type {HTMLInputElement | undefined} */
let choosing;
/** @type {((files: Handover) => void) | undefined} */
let receive;
const coming = new EventTarget();
let isFileComing = false;

/**
 * What a control is known by on both this screen and the page's own: a button by its `data-action`, and the one file input
 * and the one menu by their tags.
 * @param {Element} control
 */
const nameOf = (control) => control.getAttribute("data-action") ?? control.tagName;

function expectFile() {
  isFileComing = true;
  coming.dispatchEvent(new Event("file"));
}

/** @param {Handover | string} wanted */
function ask(wanted) {
  if (receive && typeof wanted !== "string") return receive(wanted);
  wish = wanted;
  expectFile();
  const toast = Object.assign(document.createElement("div"), { className: "toast", textContent: "Loading…" });
  document.querySelector(".toasts")?.replaceChildren(toast);
}

export function listen() {
  const options = { signal: listening.signal, capture: true };
  const [input, menu] = [document.querySelector("input"), document.querySelector("select")];
  if (!input || !menu) return;

  // The user can have been quicker than this script.
  if (input.files?.length) ask(filesOf(input));
  if (menu.value) guideline = menu.value;
  else menu.value = urlParameter("profile") ?? rememberedHub() ?? "";
  menu.selectedIndex = Math.max(menu.selectedIndex, 0);
  menu.onchange = () => (guideline = menu.value);

  input.onclick = () => {
    choosing = input;
    expectFile();
  };
  input.onchange = input.oncancel = () => {
    if (input.files?.length) ask(filesOf(input));
    if (receive) input.remove();
    choosing = undefined;
  };
  for (const button of document.querySelectorAll("button")) {
    const action = nameOf(button);
    // A browser opens the folder dialog only during the press, so that one cannot be repeated later.
    button.onclick = () => ask(action === "folder" ? pickFolder() : action);
  }

  for (const kind of /** @type {const} */ (["dragover", "drop"])) {
    const take = (/** @type {DragEvent} */ event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (kind === "drop") ask(filesOf(event.dataTransfer));
      else if (!isFileComing) expectFile();
    };
    addEventListener(kind, take, options);
  }
}

/** @param {() => void} prepare called as soon as the user starts to hand over a file */
export function whenFileIsComing(prepare) {
  if (isFileComing) prepare();
  else coming.addEventListener("file", () => prepare(), { once: true });
}

/** The guideline's id if the user has chosen one here, and empty if they chose none. */
export const chosenGuideline = () => guideline;

/** @param {string | undefined} name */
const findControl = (name) =>
  [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(CONTROLS))].find(
    (control) => nameOf(control) === name,
  );

/**
 * Puts what the page has drawn in this screen's place.
 * @param {Element} drawn @param {(files: Handover) => void} takeFiles
 */
export async function giveWay(drawn, takeFiles) {
  // The page draws its latest state first.
  await new Promise((resolve) => setTimeout(resolve));
  const focused = document.activeElement ? nameOf(document.activeElement) : undefined;
  listening.abort();
  receive = takeFiles;
  // Safari tells an input that has left the page nothing of its dialog.
  const kept = choosing ? [Object.assign(choosing, { hidden: true })] : [];
  document.body.replaceChildren(...drawn.childNodes, ...kept);
  findControl(focused)?.focus();
  if (typeof wish === "string") findControl(wish)?.click();
  else if (wish) receive(wish);
}
