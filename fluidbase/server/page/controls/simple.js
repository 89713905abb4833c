// Controls with one input: text, a choice, a tick box, a file, and anything else as JSON.

import { askJson } from "../api.js";
import { element, newId, select } from "../dom.js";
import { labelled, Mistake, textInput } from "./frame.js";

const PAUSE_MS = 120;

export function textControl(field, value) {
  const input = textInput(field);
  input.value = value ?? "";
  const read = () => {
    const text = input.value.trim();
    return field.kind === "integer" && /^-?\d{1,15}$/.test(text) ? Number(text) : text || undefined;
  };
  const control = labelled(
    field,
    input,
    read,
    field.names
      ? completions(input, field.names)
      : field.choices.length > 0 && suggestions(input, field.choices),
  );
  if (field.names) control.node.classList.add("named");
  return control;
}

// Usual answers, where any other text is allowed too.
export function suggestions(input, choices) {
  const list = element(
    "datalist",
    { id: newId() },
    choices.map((value) => element("option", { value })),
  );
  input.setAttribute("list", list.id);
  return list;
}

function completions(input, kind) {
  const list = suggestions(input, []);
  let timer;
  async function suggest() {
    const q = input.value;
    const { items } = await askJson("forms/names", {
      query: { kind, q, limit: kind === "series" ? 200 : 40 },
    }).catch(() => ({ items: [] }));
    // The remark keeps a match by another name in the list, which the browser would otherwise filter out.
    const remark = (item) =>
      `${item.name} ${item.remark}`.toLowerCase().includes(q.toLowerCase()) ? item.remark : `for ${q}`;
    if (q === input.value)
      list.replaceChildren(...items.map((item) => element("option", { value: item.name }, remark(item))));
  }
  input.addEventListener("focus", suggest, { once: true });
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(suggest, PAUSE_MS);
  });
  return list;
}

export function choiceControl(field, value) {
  const choices =
    value === undefined || field.choices.includes(value) ? field.choices : [...field.choices, value];
  const words = (choice) => String(choice).replaceAll("_", " ");
  const none = field.default ? `${words(field.default)} (default)` : field.required ? "choose…" : "";
  const picker = select(
    [["", none], ...choices.map((choice, index) => [String(index), words(choice)])],
    String(choices.indexOf(value)),
  );
  return labelled(field, picker, () => (picker.value === "" ? undefined : choices[picker.value]));
}

export function flagControl(field, value) {
  const box = element("input", { type: "checkbox" });
  const usual = field.default === "yes";
  box.checked = value ?? usual;
  return labelled(field, box, () => (box.checked === usual ? undefined : box.checked));
}

export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.onerror = () => reject(new Error(`Cannot read ${file.name}. Choose it again.`));
    reader.readAsDataURL(file);
  });
}

// Its value is the File itself, which no link can hold.
export function fileControl(field, value) {
  const input = element("input", { type: "file" });
  if (value instanceof File) {
    const chosen = new DataTransfer();
    chosen.items.add(value);
    input.files = chosen.files;
  }
  return labelled(field, input, () => input.files[0]);
}

// For a value that fits no other control, so that opening and saving a file loses nothing.
export function anyControl(field, value) {
  const input = element("input", { type: "text", spellcheck: "false" });
  const written = typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  input.value = written;
  const control = labelled(field, input, (strict) => {
    const text = input.value.trim();
    if (input.value === written) return value === "" ? undefined : value;
    try {
      return /^[[{]/.test(text) ? JSON.parse(text) : text || undefined;
    } catch {
      if (!strict) return text;
      control.blame([], "This starts like JSON, but is not.");
      throw new Mistake();
    }
  });
  return control;
}
