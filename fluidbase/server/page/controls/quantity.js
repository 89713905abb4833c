// A number with its unit. The value is always text with the unit that is shown, so nothing is taken as SI.

import { element, select } from "../dom.js";
import { labelled, textInput } from "./frame.js";

const NUMBER = String.raw`[-+−]?[\d.,' ]*\d[.,]?(?:e[-+]?\d+|\s*[x×·*]\s*10\^\(?[-+]?\d+\)?)?`;
const BARE = new RegExp(`^${NUMBER}$`, "i");
// Text such as 10 ft 6 in, or 1-1/2", has no one unit at its end and stays whole.
const WITH_UNIT = new RegExp(String.raw`^(${NUMBER})\s*([\p{L}%°‰](?!.*\s\d).*)$`, "iu");
const LONG_UNIT = 7;
const PLAIN = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e-?\d\d?)?$/;

export function quantityControl(field, value) {
  const input = textInput(field);
  if (!field.units.length) {
    input.value = value ?? "";
    return labelled(field, input, () => pureNumber(input.value.trim()));
  }
  const picker = select(
    field.units.map(({ name, symbol }) => [name, symbol]),
    undefined,
    { "aria-label": `Unit of ${field.cell ?? field.label}` },
  );

  function pick(unit) {
    const known = [...picker.options].find((option) => option.value === unit || option.text === unit);
    if (!known) picker.append(element("option", { value: unit }, unit));
    picker.value = known?.value ?? unit;
  }

  // A unit that is typed moves into the picker, so that the two never disagree.
  function settle() {
    const [, number, unit] = (!BARE.test(input.value.trim()) && input.value.trim().match(WITH_UNIT)) || [];
    if (unit) {
      input.value = number.trim();
      pick(unit);
    }
    picker.disabled = input.value.trim() !== "" && !BARE.test(input.value.trim());
  }

  function read() {
    settle();
    const text = input.value.trim();
    if (!BARE.test(text)) return text || undefined;
    if (picker.value) return `${text} ${picker.value}`;
    // The service refuses text without its unit, but would take a number as SI.
    return field.si_unit ? text : pureNumber(text);
  }

  input.value = value ?? "";
  // In a file, a number is SI. Text without a unit is refused there, so it gets none here.
  if (typeof value === "number" || (BARE.test(input.value) && !field.si_unit)) pick(field.si_unit);
  else if (BARE.test(input.value)) picker.prepend(element("option", { value: "", selected: true }, "unit?"));
  settle();
  input.addEventListener("change", settle);
  input.addEventListener("input", () => (picker.disabled &&= !BARE.test(input.value.trim())));
  const control = labelled(field, input, read, picker);
  control.node.classList.toggle(
    "long-unit",
    field.units.some(({ symbol }) => symbol.length > LONG_UNIT),
  );
  return { ...control, picker, pick };
}

// Text such as 1.200 stays text, which the service can still question.
function pureNumber(text) {
  if (text === "") return undefined;
  return PLAIN.test(text) && String(Number(text)) === text ? Number(text) : text;
}
