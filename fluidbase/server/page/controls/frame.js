// What every control has in common.
//
// A control is { node, read, blame }. `read()` gives its value, or undefined while it is empty.
// `blame(path, message)` shows a refusal at the part of the control that the path leads to.

import { element, newId } from "../dom.js";

export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

// A mistake that the page sees itself. It is shown at its field already.
export class Mistake extends Error {}

export function showError(node, message, input) {
  const note = element("p", { class: "error fault", id: newId(), tabindex: -1 }, message);
  node.append(note);
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-describedby", note.id);
  for (let around = node.closest("details"); around; around = around.parentElement.closest("details"))
    around.open = true;
}

export function clearErrors(node) {
  for (const note of node.querySelectorAll(".fault")) note.remove();
  for (const input of node.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

// One input with its label and help. In a row of a list, `field.cell` names it and the label is not shown.
export function labelled(field, input, read, ...beside) {
  input.id = newId();
  const help = field.help && element("small", { id: newId() }, field.help);
  if (help) input.setAttribute("aria-describedby", help.id);
  if (field.required) input.setAttribute("aria-required", "true");
  const label = element(
    "label",
    { for: input.id, class: field.cell ? "unseen" : field.required && "required" },
    field.cell ?? field.label,
  );
  const node = element(
    "div",
    { class: `field ${field.kind}` },
    label,
    element("div", { class: "entry" }, input, beside),
    help,
  );
  return { node, input, read, blame: (path, message) => showError(node, message, input) };
}

// Several inputs under one heading.
export function boxed(field, ...content) {
  const legend = element(
    "legend",
    { class: field.cell ? "unseen" : field.required && "required" },
    field.cell ?? field.label,
  );
  return element(
    "fieldset",
    { class: `field ${field.kind}` },
    legend,
    field.help && element("small", {}, field.help),
    ...content,
  );
}

export const textInput = (field) =>
  element("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    placeholder: field.default,
  });
