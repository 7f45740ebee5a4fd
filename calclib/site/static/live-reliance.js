// Live inputs, 3 of 8: what a design's verdict rests on and what it does not, as in reliance.py.
"use strict";

calclib.reliance = (() => {
  const { record } = calclib;
  const { evaluate } = record;
  const { compare } = calclib.numbers;

  const sidesOf = (check, values) => check.terms.map((term) => evaluate(term, values));

  function holds(check, values) {
    const [left, right] = sidesOf(check, values);
    return compare(left, check.relation, right);
  }

  function margin(check, values) {
    const [left, right] = sidesOf(check, values);
    return check.relation[0] === "<" ? right - left : left - right;
  }

  // The design with these figures as their rules give them, and the keys that this moves.
  function byRules(values, given, keys) {
    const [now, moved] = [new Map(values), new Set()];
    for (const entry of record.entries) {
      const { key } = entry;
      if (!values.has(key) || given.has(key)) continue;
      if (!keys.includes(key) && !entry.names.some((name) => moved.has(name))) continue;
      const term = keys.includes(key) ? entry.ruled : entry.terms[0];
      const value = "solved" in entry ? NaN : evaluate(term, now);
      if (compare(value, "==", now.get(key))) continue;
      now.set(key, value);
      moved.add(key);
    }
    return { now, moved };
  }

  // For each check that passes only on stored figures, those figures.
  function leaning(values, given) {
    const stored = [...record.followers.values()]
      .filter(({ key, isClaim }) => isClaim && values.has(key) && !given.has(key))
      .filter((rule) => evaluate(rule.kept, values))
      .map((rule) => rule.key);
    const alone = stored.map((key) => ({ key, ...byRules(values, given, [key]) }));
    const together = byRules(values, given, stored).now;
    const found = new Map();
    for (const check of record.checks.values()) {
      const tried = alone.filter(({ moved }) => check.names.some((name) => moved.has(name)));
      if (!tried.length || !holds(check, values)) continue;
      let blamed = tried.filter(({ now }) => !holds(check, now));
      if (!blamed.length && !holds(check, together)) {
        const least = Math.min(...tried.map(({ now }) => margin(check, now)));
        blamed = tried.filter(({ now }) => margin(check, now) === least);
      }
      const keys = blamed.map(({ key }) => key);
      if (keys.length) found.set(check.key, keys);
    }
    return found;
  }

  const named = new Set(record.entries.flatMap((entry) => entry.names));

  // The keys that are read on the way to a check or a last result, by the branches taken.
  function keysRead(values, given) {
    const read = new Set();
    function mark(term) {
      if (typeof term === "string") read.add(term);
      if (!Array.isArray(term)) return;
      const [op, ...args] = term;
      if (op.startsWith?.("where")) {
        const [left, right] = args.slice(0, 2).map((side) => evaluate(side, values));
        const idle = compare(left, op.slice("where".length), right) ? 3 : 2;
        if (!Number.isNaN(left - right)) args.splice(idle, 1);
      }
      args.forEach(mark);
    }
    for (const entry of [...record.entries].reverse()) {
      const isUsed = read.has(entry.key) || !named.has(entry.key);
      const isGiven = entry.type === "step" && given.has(entry.key);
      if (isUsed && !isGiven) (entry.sources ?? entry.terms).forEach(mark);
    }
    return read;
  }

  return { leaning, keysRead };
})();
