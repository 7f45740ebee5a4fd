// Live inputs, 3 of 7: the verdicts of one design, as outcome.py gives them.
// One status is the browser's own: "old", for what it cannot compute. That is never a pass.
"use strict";

calclib.outcome = (() => {
  const { data, record, Refusal } = calclib;
  const { compare, isClose, percentText } = calclib.numbers;
  const words = { ...data.rules.words, old: "not updated" };
  const marks = { ...data.rules.marks, old: "–" };

  const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
  const ofKind = (kind, keys) => keys.filter((key) => record.inputs.get(key)?.kind === kind);

  // The quoted inputs that belong to other inputs, and the steps that rest on them.
  function staleKeys(given) {
    const differs = (key, from) => {
      const input = record.inputs.get(key);
      if (!input) return true;
      return !isClose(given.get(key) ?? input.value, input[from], data.rules.tolerance);
    };
    const keys = [...record.inputs.keys(), ...given.keys()];
    const changed = keys.filter((key) => differs(key, "baseline"));
    // A figure edited in inputs.csv holds for that file's design alone.
    const entered = [...given.keys()].some((key) => differs(key, "value")) ? [] : changed;
    const isStale = (key) =>
      changed.length + data.changedTables.length > 0 && !given.has(key) && !entered.includes(key);
    const resting = new Set(ofKind("quoted", [...record.inputs.keys()]).filter(isStale));
    for (const { key, names } of record.steps.values()) {
      if (!given.has(key) && names.some((name) => resting.has(name))) resting.add(key);
    }
    return resting;
  }

  const unjudged = (check) => ({
    check,
    status: "old",
    passed: false,
    utilisation: null,
    stale: [],
    assumed: [],
  });

  function judge(check, values, given, outdated) {
    const sides = check.terms.map((term) => record.evaluate(term, values));
    const [demand, capacity] = check.relation[0] === "<" ? sides : sides.reverse();
    const passed = compare(demand, check.relation.replace(">", "<"), capacity);
    const behind = record.inputsBehind(check.names, given);
    const stale = behind.filter((key) => outdated.has(key));
    return {
      check,
      status: !passed ? "fail" : stale.length ? "stale" : "pass",
      passed,
      utilisation: demand > 0 && capacity > 0 ? demand / capacity : null,
      stale,
      assumed: ofKind("assumed", behind),
    };
  }

  function governingOf(judged, failed) {
    const sound = judged.filter((verdict) => !verdict.stale.length && !verdict.check.identity);
    const candidates = [failed, sound, judged].find((list) => list.length) ?? [];
    const worse = (a, b) => (a && (a.utilisation ?? 0) >= (b.utilisation ?? 0) ? a : b);
    return candidates.reduce(worse, null);
  }

  function overall(verdicts, unknown) {
    const all = verdicts.filter((verdict) => !verdict.check.aside);
    const judged = all.filter((verdict) => verdict.status !== "old");
    const failed = judged.filter((verdict) => !verdict.passed);
    const conditions = [...unknown].filter((entry) => entry.type === "requirement").length;
    const old = all.length - judged.length;
    const gaps = [
      [judged.filter((verdict) => verdict.stale.length).length, "check", words.stale],
      [old, "check", words.old],
      [conditions, "condition", words.old],
    ].flatMap(([number, noun, state]) => (number ? `${count(number, noun)} ${state}` : []));
    const rest = gaps.length ? `, with ${gaps.join(" and ")}` : "";
    const says = (status, verdict) => ({ status, verdict, governing: governingOf(judged, failed) });
    if (!all.length) return says("fail", "has no design checks");
    if (failed.length) return says("fail", `fails ${failed.length} of ${all.length} checks${rest}`);
    if (old || conditions) return says("stale", `has no verdict here${rest}`);
    if (rest) return says("stale", `passes${rest}`);
    return says("pass", `passes ${all.length} of ${all.length} checks`);
  }

  const eachCheck = (verdictOf) =>
    new Map([...record.checks].map(([key, check]) => [key, verdictOf(check)]));

  function computed(given, builtValues) {
    const { values, unknown } = record.compute(given, builtValues);
    const stale = staleKeys(given);
    const checks = eachCheck((check) =>
      unknown.has(check) ? unjudged(check) : judge(check, values, given, stale),
    );
    return { given, values, checks, stale, ...overall([...checks.values()], unknown) };
  }

  const built = computed(new Map());

  // A refused design has no values at all.
  const refused = (refusal) => ({
    refusal,
    given: new Map(),
    values: new Map(),
    checks: eachCheck(unjudged),
    stale: new Set(),
    status: "fail",
    verdict: "cannot be computed",
    governing: null,
  });

  // `given` maps keys to SI values.
  function of(given) {
    try {
      return computed(given, built.values);
    } catch (error) {
      if (error instanceof Refusal) return refused(error.message);
      throw error;
    }
  }

  const headline = (outcome) => `${marks[outcome.status]} The design ${outcome.verdict}.`;

  function detail({ refusal, governing }) {
    if (!governing) return refusal ?? "";
    const share = percentText(governing.utilisation, governing.passed);
    return `Governing check: ${governing.check.text} (${share}).`;
  }

  function caveats({ check, stale, assumed }) {
    return [
      check.aside && "An aside: no part of the verdict.",
      stale.length && `Stale: ${stale.join(", ")} was quoted for other inputs; supply it anew.`,
      assumed.length && `Rests on assumed ${assumed.join(", ")}.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  return { words, marks, built, of, refused, headline, detail, caveats, count };
})();
