"use strict";
// Unpacks each floor's sheet, and makes its plan pan, zoom, switch layers and show its working.
// All markup comes from the templates, escaped there; this script writes no text of a model.

const ZOOMS = [1, 1.6, 2.5, 4, 8]; // at which more labels show; canvas.py has the same
const AT_ONCE = 4; // floors that are unpacked as the page opens
const all = (root, selector) => [...root.querySelectorAll(selector)];

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed.textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** The part of a plan that is in sight. */
class Camera {
  constructor(svg, earlier) {
    this.svg = svg;
    const { width, height } = svg.viewBox.baseVal;
    this.whole = { width, height };
    this.look(earlier?.x ?? width / 2, earlier?.y ?? height / 2, earlier?.zoom ?? 1);
    this.listen();
  }

  /** The plan's length of one pixel. */
  get pixel() {
    const box = this.svg.getBoundingClientRect();
    const fit = Math.max(this.whole.width / box.width, this.whole.height / box.height);
    return (Number.isFinite(fit) ? fit : Number(this.svg.dataset.pixel)) / this.zoom;
  }

  look(x, y, zoom) {
    const { width, height } = this.whole;
    const within = (value, low, high) => Math.min(Math.max(value, low), high);
    [this.x, this.y, this.zoom] = [within(x, 0, width), within(y, 0, height), within(zoom, 1, 60)];
    const [w, h] = [width / this.zoom, height / this.zoom];
    this.svg.setAttribute("viewBox", `${this.x - w / 2} ${this.y - h / 2} ${w} ${h}`);
    // Labels were spaced for a plan of the usual size, so on a smaller one they shrink with it.
    const usual = Number(this.svg.dataset.pixel);
    const label = Math.min(this.pixel, usual);
    this.svg.style.setProperty("--k", label);
    this.svg.dataset.zoom = ZOOMS.findLastIndex((step) => step <= (usual / label) * 1.01);
    this.rule();
  }

  rule() {
    const perPixel = this.pixel / Number(this.svg.dataset.perUnit);
    const power = 10 ** Math.floor(Math.log10(120 * perPixel));
    const length = [5, 2, 1].map((n) => n * power).find((n) => n <= 120 * perPixel) ?? power;
    const ruler = this.svg.parentNode.querySelector(".ruler");
    ruler.style.width = `${length / perPixel}px`;
    ruler.textContent = `${Number(length.toPrecision(1))} ${this.svg.dataset.unit}`;
  }

  fit() {
    this.look(this.whole.width / 2, this.whole.height / 2, 1);
  }

  pan(right, down) {
    this.look(this.x - right * this.pixel, this.y - down * this.pixel, this.zoom);
  }

  /** The point under the pointer, if there is one, stays where it is. */
  zoomBy(factor, pointer) {
    const zoom = Math.min(Math.max(this.zoom * factor, 1), 60);
    if (zoom === 1) return this.fit();
    const inverse = this.svg.getScreenCTM().inverse();
    const at = pointer ? new DOMPoint(pointer.clientX, pointer.clientY).matrixTransform(inverse) : this;
    const share = this.zoom / zoom;
    this.look(at.x + (this.x - at.x) * share, at.y + (this.y - at.y) * share, zoom);
  }

  listen() {
    const svg = this.svg;
    const pointers = new Map();
    svg.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      if (event.isPrimary) pointers.clear();
      pointers.set(event.pointerId, event);
      this.dragged = false;
    });
    svg.addEventListener("pointermove", (event) => {
      const before = pointers.get(event.pointerId);
      if (!before || !event.buttons) return;
      const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      if (!this.dragged && apart(event, before) < 4) return;
      this.dragged = true;
      svg.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
      const other = [...pointers.values()].find((each) => each !== event);
      if (other) this.zoomBy(apart(event, other) / (apart(before, other) || 1), other);
      else this.pan(event.clientX - before.clientX, event.clientY - before.clientY);
    });
    for (const name of ["pointerup", "pointercancel"]) {
      svg.addEventListener(name, (event) => pointers.delete(event.pointerId));
    }
    // The wheel scrolls the page until the plan has been clicked.
    const wheel = (event) => {
      if (document.activeElement !== svg && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), event);
    };
    svg.addEventListener("wheel", wheel, { passive: false });
    svg.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 1.6, "=": 1.6, "-": 0.625, 0: 0 }[event.key];
      if (event.ctrlKey || event.metaKey || (!step && factor === undefined)) return;
      event.preventDefault();
      if (step) this.pan(...step);
      else this.zoomBy(factor);
    });
  }
}

class Floor {
  constructor(section) {
    this.section = section;
    this.sheet = section.querySelector(".sheet");
    this.layers = new Set(section.querySelector("[data-view]").dataset.view.split(" "));
    section.addEventListener("click", (event) => this.clicked(event.target));
    section.addEventListener("change", (event) => this.ticked(event.target));
    section.addEventListener("keydown", (event) => event.key === "Escape" && this.open(null));
  }

  find(selector) {
    return this.sheet.querySelector(selector);
  }

  prepare() {
    return (this.prepared ??= this.load());
  }

  async load(system = this.section.dataset.adopted) {
    const packed = (name) => this.section.querySelector(`script[data-system="${name}"]`);
    const markup = await unpack(packed(system));
    const opened = all(this.sheet, "[data-table][open]").map((each) => each.dataset.table);
    this.sheet.innerHTML = markup;
    for (const each of all(this.sheet, "[data-table]")) each.open = opened.includes(each.dataset.table);
    for (const each of all(this.sheet, "button[data-system]")) each.hidden = !packed(each.dataset.system);
    this.camera = new Camera(this.find(".drawing"), this.camera);
    this.show(this.layers);
    this.section.dataset.ready = system;
  }

  show(names) {
    this.layers = new Set(names);
    for (const each of all(this.sheet, "[data-layer]")) {
      each.toggleAttribute("hidden", !this.layers.has(each.dataset.layer));
    }
    for (const box of all(this.sheet, ".layers input")) box.checked = this.layers.has(box.value);
    const chosen = [...this.layers].sort().join();
    for (const button of all(this.sheet, "[data-view]")) {
      button.setAttribute("aria-pressed", button.dataset.view.split(" ").sort().join() === chosen);
    }
  }

  async showEverywhere() {
    for (const floor of floors) {
      await floor.prepare();
      floor.show(this.layers);
    }
  }

  ticked(box) {
    // One set of contours would hide another.
    const rivals = "contours" in box.dataset ? all(this.sheet, "[data-contours]") : [box];
    for (const rival of rivals) this.layers.delete(rival.value);
    this.show(box.checked ? [...this.layers, box.value] : this.layers);
  }

  async clicked(target) {
    const data = target.closest("button, [data-key]")?.dataset;
    const onPlan = Boolean(target.closest(".drawing"));
    if (!this.camera || (onPlan && this.camera.dragged)) return;
    if (target.closest(".close") || (onPlan && !data)) this.open(null);
    else if (!data) return;
    else if (data.key) this.open(data.key, !onPlan);
    else if (data.zoomBy) this.camera.zoomBy(Number(data.zoomBy));
    else if ("everywhere" in data) await this.showEverywhere();
    else if (data.view) {
      this.open(null);
      this.show(data.view.split(" "));
    } else if (data.system) {
      await this.load(data.system);
      this.find(`button[data-system="${data.system}"]`).focus({ preventScroll: true });
    }
  }

  /** Shows the working of a key, or the list of layers again. */
  open(key, fromAfar = false) {
    const working = key && this.find(`template[data-for="${key}"]`);
    this.find(".working").hidden = !working;
    this.find(".layers").hidden = Boolean(working);
    this.find(".picked").replaceChildren();
    if (!working) return;
    this.find(".working > div").replaceChildren(working.content.cloneNode(true));
    this.find(".frame aside").scrollTop = 0;
    const shapes = all(this.sheet, `path[data-key="${key}"]`).map((each) => each.getAttribute("d"));
    const at = working.dataset.at?.split(" ").map(Number);
    if (at) {
      const radius = 14 * Number(this.camera.svg.dataset.pixel);
      const half = (sign) => `a${radius} ${radius} 0 0 0 ${2 * sign * radius} 0`;
      shapes.push(`M${at[0] - radius} ${at[1]}${half(1)}${half(-1)}`);
    }
    const outline = document.createElementNS(this.camera.svg.namespaceURI, "path");
    outline.setAttribute("d", shapes.join(""));
    this.find(".picked").append(outline);
    if (!fromAfar) return;
    const layer = this.find(`.drawing [data-key="${key}"]`)?.closest("[data-layer]");
    if (layer) this.show([...this.layers, layer.dataset.layer]);
    if (at && this.camera.zoom > 1) this.camera.look(...at, this.camera.zoom);
    this.find(".plan").scrollIntoView({ block: "nearest" });
  }
}

const floors = all(document, ".floor").map((section) => new Floor(section));

for (const link of all(document, "[data-goes]")) {
  link.addEventListener("click", async () => {
    const floor = floors.find((each) => `#${each.section.id}` === link.hash);
    await floor.prepare();
    if (floor.section.dataset.ready !== floor.section.dataset.adopted) await floor.load();
    // After the link's own jump to the floor.
    await new Promise(requestAnimationFrame);
    floor.open(link.dataset.goes, true);
  });
}

addEventListener("resize", () => {
  for (const { camera } of floors) camera?.look(camera.x, camera.y, camera.zoom);
});

let openedToPrint = [];
addEventListener("beforeprint", () => {
  openedToPrint = all(document, "details.prints:not([open])");
  for (const each of openedToPrint) each.open = true;
});
addEventListener("afterprint", () => {
  for (const each of openedToPrint) each.open = false;
});

// A tower's further floors are unpacked as they come near, so that its page stays quick.
const nearing = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) floors.find((floor) => floor.section === target).prepare();
    }
  },
  { rootMargin: "1500px" },
);
for (const floor of floors.slice(0, AT_ONCE)) floor.prepare();
for (const floor of floors.slice(AT_ONCE)) nearing.observe(floor.section);
