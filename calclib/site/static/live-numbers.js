// Live inputs, 1 of 8: reading and writing numbers, by the rules of values.py and rounding.py.
"use strict";

const calclib = {};

// The chapter's record, unpacked from the table that live_data.py wrote into the page.
calclib.data = (() => {
  const rows = [];
  for (const row of JSON.parse(document.getElementById("calc-live-data").textContent)) {
    const [keys, values] = row?.[""]?.map((number) => rows[number]) ?? [];
    if (keys) rows.push(Object.fromEntries(keys.map((key, i) => [key, values[i]])));
    else rows.push(Array.isArray(row) ? row.map((number) => rows[number]) : row);
  }
  return rows.at(-1);
})();

// Bad input or an impossible design. The message is written for the reader.
calclib.Refusal = class extends Error {};

calclib.numbers = (() => {
  const { Refusal } = calclib;
  const { rules } = calclib.data;

  // JavaScript rounds an exact tie away from zero, and Python to the even digit.
  function halfEven(number, method, places) {
    const isNear = /^[^e]*5(e|$)/.test(number[method](places + 1)); // spares the slow, exact test
    const tie = isNear && /^(.*[02468])\.?50{39}(e.*)?$/.exec(number[method](places + 40));
    return tie ? tie[1] + (tie[2] ?? "") : number[method](places);
  }

  const scientific = (number, digits) => halfEven(number, "toExponential", digits - 1);
  const rounded = (number, digits) => Number(scientific(number, digits));

  function numberParts(number, digits) {
    if (number === 0) return ["0", 0];
    const shown = rounded(number, digits);
    let [text, exponent] = scientific(number, digits).split("e");
    exponent = Number(exponent);
    if (exponent >= -3 && exponent < 7) {
      text = shown.toFixed(Math.max(digits - 1 - exponent, 0));
      if (exponent > 3) text = text.replace(/\d+/, (all) => all.replace(/\B(?=(\d{3})+$)/g, " "));
      exponent = 0;
    }
    const isExact = Math.abs(shown - number) <= 1e-12 * Math.abs(number);
    return [isExact && text.includes(".") ? text.replace(/\.?0*$/, "") : text, exponent];
  }

  function valueText(si, unit, digits) {
    const [text, exponent] = numberParts(si / unit.factor, digits);
    const label = ["", "°"].includes(unit.label) ? unit.label : ` ${unit.label}`;
    return (text + (exponent ? `e${exponent}` : "") + label).replaceAll(" ", "\u00a0");
  }

  function valueTex(si, unit, digits) {
    const [text, exponent] = numberParts(si / unit.factor, digits);
    if (!exponent) return text.replaceAll(" ", "\\,") + unit.tex;
    const number = `${text === "1" ? "" : `${text} \\times `}10^{${exponent}}`;
    return (unit.tex.startsWith("^") ? `(${number})` : number) + unit.tex;
  }

  function percentText(utilisation, passed) {
    if (utilisation === null) return "–";
    const share = (places) => halfEven(100 * utilisation, "toFixed", places);
    let places = 1;
    while (!passed && places < 8 && Number(share(places)) === 100) places += 1;
    return `${share(places)}\u00a0%`;
  }

  const SPACE = "[ \u00a0\u2009\u202f'’]";
  const DIGITS = String.raw`[1-9]\d{0,2}(?:${SPACE}\d{3})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d\.?`;
  const VALUE = new RegExp(String.raw`^([-+−–]?)(${DIGITS})([eE][-+]?\d+)?(.*)$`, "s");

  // 16,000 may be sixteen or sixteen thousand, and so may a round load written 16.000 kg.
  function refuseAmbiguous(digits, unitName) {
    const [, whole, mark, fraction] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(digits) ?? [];
    if (!mark || (mark === "." && !(/^(kg|n)$/i.test(unitName) && fraction.endsWith("00")))) return;
    const plain = fraction.endsWith("0") ? digits.replace(/[.,]?0+$/, "") : `${digits}0`;
    const advice = `write ${whole}${fraction} for thousands, or ${plain} for a decimal`;
    throw new Refusal(`'${digits}' is ambiguous: ${advice}`);
  }

  function plainDigits(typed) {
    const digits = typed.replace(new RegExp(SPACE, "g"), "");
    if (/^\d*[.,]?\d*$/.test(digits)) return digits.replace(",", ".");
    for (const [group, mark] of [",.", ".,"]) {
      if (new RegExp(`^[1-9]\\d{0,2}([${group}]\\d{3})+([${mark}]\\d+)?$`).test(digits)) {
        return digits.replaceAll(group, "").replace(mark, ".");
      }
    }
    throw new Refusal(`'${typed}' is not a number`);
  }

  // N/mm², N/mm^2 and N/mm2 are one unit, and so are kN·m and kN m.
  const spelling = (name) =>
    name.normalize("NFKC").replace(/\*\*|\^/g, "").replace(/ ?\/ ?/g, "/").replace(/[ ·*-]+/g, "*");

  // The number, in `unit`, of a typed value: "12,5", "12 500" or "12.5 t".
  function read(typed, unit) {
    const text = typed.trim();
    if (!text) throw new Refusal("the value is empty");
    const match = VALUE.exec(text);
    if (!match) throw new Refusal(`'${text}' is not a number with a unit`);
    const [, sign, digits, exponent = "", rest] = match;
    const name = rest.trim();
    if (!exponent) refuseAmbiguous(digits, name || unit.label);
    let number = Number(sign.replace(/[−–]/, "-") + plainDigits(digits) + exponent);
    if (name) {
      const known = Object.keys(unit.typed).find((each) => spelling(each) === spelling(name));
      if (!known) {
        const wanted = unit.label ? `the value in ${unit.label}` : "a pure number";
        throw new Refusal(`'${name}' is not a unit that this field reads; give ${wanted}`);
      }
      number = rounded((number * unit.typed[known]) / unit.factor, 15);
    }
    if (!Number.isFinite(number * unit.factor)) throw new Refusal(`'${text}' is too large`);
    return number;
  }

  // Whether the relation holds, with equality within the tolerance. NaN never satisfies it.
  function compare(left, relation, right) {
    if (relation === "==" || relation === "!=") {
      const [gap, allowed] = [Math.abs(left - right), rules.tolerance * Math.abs(right)];
      return relation === "==" ? gap <= allowed : gap > allowed;
    }
    const [low, high] = relation[0] === "<" ? [left, right] : [right, left];
    const slack = rules.tolerance * Math.abs(high);
    return relation.endsWith("=") ? low <= high + slack : low < high - slack;
  }

  const isClose = (a, b, tolerance) =>
    Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));

  return { rounded, valueText, valueTex, percentText, read, compare, isClose };
})();
