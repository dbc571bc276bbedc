import { check } from "./index.js";

const input = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const status = /** @type {HTMLElement} */ (document.querySelector("[role=status]"));
const list = /** @type {HTMLElement} */ (document.querySelector("ul"));

input.addEventListener("change", async () => {
  list.replaceChildren();
  try {
    for (const file of input.files ?? []) {
      for (const { records, ready, findings } of (await check(file)).files) {
        status.textContent = `${ready} of ${records} records are ready.`;
        for (const { row, message } of findings.filter(({ severity }) => severity === "error")) {
          list.appendChild(document.createElement("li")).textContent = row ? `Row ${row}: ${message}` : message;
        }
      }
    }
  } catch (error) {
    status.textContent = error instanceof Error ? error.message : String(error);
  }
});
