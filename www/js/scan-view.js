// <scan-view path="…" size="thumbnail|record|large">: a file of the folder, made ready only while it is in view.
//
// No file gets an address of its own unless its content is sound, film or PDF, and then under that type. So an SVG or a
// web page never runs.
import { folder, painter } from "./folder.js";

/** Pixels on the longer side. @type {Record<string, number>} */
const SIZES = { thumbnail: 96, record: 1100, large: 2600 };
const KNOWN_TO_BROWSERS = /^image\/(jpeg|png|gif|webp|bmp|avif)$/;
const DECODED_HERE = /^image\/(tiff|jp2)$/;
/** A browser decodes a whole picture, at four bytes a pixel. */
const MOST_PIXELS = 70e6;
const MOST_KEPT = 200;

/** The latest pictures, but for the large ones. @type {Map<string, {file: Blob, picture: Blob}>} */
const kept = new Map();
/** @type {Set<ScanView>} */
const waiting = new Set();
let isPainting = false;

async function paintAll() {
  if (isPainting) return;
  isPainting = true;
  while (waiting.size > 0) {
    const [first] = [...waiting].sort((a, b) => b.longest - a.longest);
    if (!first) break;
    waiting.delete(first);
    await first.paint();
  }
  isPainting = false;
}

const watcher = new IntersectionObserver((changes) => {
  for (const { target, isIntersecting } of changes) {
    if (target instanceof ScanView) target.setInView(isIntersecting);
  }
});

class ScanView extends HTMLElement {
  static observedAttributes = ["path"];
  #address = "";
  #isShown = false;

  get #path() {
    return this.getAttribute("path") ?? "";
  }

  get longest() {
    return SIZES[this.getAttribute("size") ?? ""] ?? 96;
  }

  get #isThumbnail() {
    return this.longest === SIZES.thumbnail;
  }

  connectedCallback() {
    watcher.observe(this);
  }

  disconnectedCallback() {
    watcher.unobserve(this);
    waiting.delete(this);
    URL.revokeObjectURL(this.#address);
    this.#isShown = false;
    this.replaceChildren();
  }

  attributeChangedCallback() {
    this.disconnectedCallback();
    if (this.isConnected) this.connectedCallback();
  }

  /** @param {"img" | "audio" | "video" | "iframe"} tag @param {Blob} content @param {object} properties */
  #show(tag, content, properties) {
    this.#address = URL.createObjectURL(content);
    // A PDF's page fills the frame, with no strip of other pages beside it.
    const src = this.#address + (tag === "iframe" ? "#navpanes=0&view=FitH" : "");
    const element = Object.assign(document.createElement(tag), properties, { src });
    element.onerror = () => this.#say("This browser cannot play or show this file.");
    this.replaceChildren(element);
    this.#isShown = true;
  }

  /** A thumbnail has room only for the extension. @param {string} why */
  #say(why) {
    this.textContent = this.#isThumbnail ? (this.#path.split(".").pop() ?? "").slice(0, 4).toUpperCase() : why;
    this.#isShown = true;
  }

  /** @param {boolean} isInView */
  setInView(isInView) {
    waiting.delete(this);
    const { file, facts } = folder.get(this.#path) ?? {};
    if (!isInView || this.#isShown || !file || !facts) return;
    const [type, name] = [facts.media_type ?? "", this.#path.split("/").pop()];
    const [width = 0, height = 0] = facts.pixels ?? [];
    if (facts.damage) this.#say("This file is damaged.");
    else if (KNOWN_TO_BROWSERS.test(type) && width * height > MOST_PIXELS)
      this.#say("This picture is too large to show.");
    else if (KNOWN_TO_BROWSERS.test(type) || DECODED_HERE.test(type)) {
      waiting.add(this);
      paintAll();
    } else if (this.#isThumbnail || !/^(audio|video)\/|pdf$/.test(type))
      this.#say("Hubcheck cannot show this kind of file.");
    else if (type.endsWith("pdf")) this.#show("iframe", file.slice(0, file.size, type), { title: name });
    else {
      const properties = { controls: true, preload: "metadata", ariaLabel: name };
      this.#show(type.startsWith("audio") ? "audio" : "video", file.slice(0, file.size, type), properties);
    }
  }

  async paint() {
    const [path, key] = [this.#path, `${this.longest} ${this.#path}`];
    const { file, facts } = folder.get(path) ?? {};
    if (!file) return;
    const known = kept.get(key);
    const given = [file, this.longest, KNOWN_TO_BROWSERS.test(facts?.media_type ?? "")];
    const picture = known?.file === file ? known.picture : await painter.ask("picture", given).catch(() => undefined);
    if (picture && this.longest !== SIZES.large) kept.set(key, { file, picture });
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value ?? "");
    if (!this.isConnected || path !== this.#path || this.#isShown) return;
    if (picture) this.#show("img", picture, { alt: this.#isThumbnail ? "" : `The scan ${path.split("/").pop()}` });
    else this.#say("This picture cannot be shown here.");
  }
}

customElements.define("scan-view", ScanView);
