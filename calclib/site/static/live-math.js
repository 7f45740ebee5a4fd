// Live inputs, 4 of 7: values into the slots of a line, as in typeset.py, and on to MathJax.
"use strict";

calclib.lines = (() => {
  const { rules, units } = calclib.data;
  const { compare, rounded, valueTex } = calclib.numbers;
  const { digitsOf, evaluate, unitOf } = calclib.record;

  function filled(template, values, digits) {
    const slot = ([key, underPower]) => {
      const tex = valueTex(values.get(key), unitOf(key), digitsOf(key, digits));
      const isPlain = /^(?:[\d.]|\\,)+$/.test(tex);
      return tex[0] === "-" || (underPower && !isPlain) ? `\\left(${tex}\\right)` : tex;
    };
    return template.map((part) => (typeof part === "string" ? part : slot(part))).join("").trim();
  }

  // What a calculator gives for each of the entry's terms, from the printed values.
  function redone(entry, values, digits) {
    const printed = entry.names.map((key) => {
      const { factor } = unitOf(key);
      return [key, rounded(values.get(key) / factor, digitsOf(key, digits)) * factor];
    });
    const asPrinted = new Map(printed);
    return entry.terms.map((term) => evaluate(term, asPrinted));
  }

  function fewestDigits(suffice) {
    let digits = rules.digits;
    while (digits < rules.mostDigits && !suffice(digits)) digits += 1;
    return digits;
  }

  // The substitution, which is empty if it would only repeat the result, and the result.
  function step(entry, values, isGiven = false) {
    const value = values.get(entry.key);
    const result = valueTex(value, unitOf(entry.key), rules.digits);
    if (isGiven || !entry.templates) return ["", result];
    const digits = fewestDigits(
      (tried) => Math.abs(redone(entry, values, tried)[0] - value) <= 5e-4 * Math.abs(value),
    );
    const substitution = filled(entry.templates[0], values, digits);
    return [!Array.isArray(entry.terms[0]) && substitution === result ? "" : substitution, result];
  }

  // A failed condition is printed with the relation that does hold.
  function check(entry, values) {
    const unit = entry.unit === null ? null : units[entry.unit];
    const holds = ([left, right]) => compare(left, entry.relation, right);
    const passed = holds(entry.terms.map((term) => evaluate(term, values)));
    const shown = (tried) =>
      unit
        ? entry.terms.map((key) => rounded(values.get(key) / unit.factor, digitsOf(key, tried)))
        : redone(entry, values, tried);
    const digits = fewestDigits((tried) => holds(shown(tried)) === passed);
    const [left, right] = unit
      ? entry.terms.map((key) => valueTex(values.get(key), unit, digitsOf(key, digits)))
      : entry.templates.map((template) => filled(template, values, digits));
    const relation = passed ? entry.relation : rules.opposite[entry.relation];
    return `${left} ${rules.relations[relation]} ${right}`;
  }

  return { step, check };
})();

// Typesetting is slow, so it runs in short slices between keystrokes: what is in view at once,
// and the rest when the typing pauses. A formula that waits is faded.
calclib.math = (() => {
  const SLICE = 10; // ms
  const PAUSE = 400; // ms
  const waiting = new Set();
  let metrics; // of the page's font, once MathJax has started
  let lastChange = 0;
  let prepare = null; // sets the formulas of the latest design
  let timer;

  function set(element, tex) {
    if (element.dataset.tex === tex) return;
    element.dataset.tex = tex;
    element.classList.add("calc-waiting");
    waiting.add(element);
    lastChange = performance.now();
  }

  function isInView(element) {
    if (element.closest("details:not([open])")) return false;
    const { top, bottom, width } = element.getBoundingClientRect();
    return width > 0 && bottom > 0 && top < innerHeight;
  }

  function typeset(elements, deadline) {
    const done = [];
    for (const element of elements) {
      done.push([element, MathJax.tex2chtml(element.dataset.tex, { ...metrics, display: false })]);
      if (performance.now() > deadline) break;
    }
    for (const [element, node] of done) {
      element.replaceChildren(node);
      element.classList.remove("calc-waiting");
      waiting.delete(element);
    }
    MathJax.chtmlStylesheet(); // adds the rules of characters not used before
  }

  function catchUp() {
    prepare?.();
    prepare = null;
  }

  function work() {
    catchUp();
    if (!metrics || !waiting.size) return;
    const inView = [...waiting].filter(isInView);
    const wait = inView.length ? 0 : lastChange + PAUSE - performance.now();
    if (wait <= 0) typeset(inView.length ? inView : [...waiting], performance.now() + SLICE);
    later(wait);
  }

  function later(delay = 0) {
    clearTimeout(timer);
    timer = setTimeout(work, delay);
  }

  // After the next frame, so that the verdict is painted first.
  function flush(setFormulas = prepare) {
    prepare = setFormulas;
    later(PAUSE);
    requestAnimationFrame(() => later());
  }

  addEventListener("DOMContentLoaded", async () => {
    await MathJax.startup.promise;
    metrics = MathJax.getMetricsFor(document.querySelector("article"), false);
    work();
  });
  addEventListener("scroll", () => waiting.size && flush(), { capture: true, passive: true });
  addEventListener("beforeprint", () => {
    catchUp();
    if (metrics) typeset([...waiting], Infinity);
  });

  return { set, flush, isBehind: () => prepare !== null };
})();
