// A question to the database: a fluid, a comparison, a mixture, or a part of the catalogue.

import { askBlob, askOnce } from "../api.js";
import { workbench } from "../bench.js";
import { capitalised, downloadButton, paragraphs } from "../dom.js";
import { STARTS } from "../examples.js";
import { readout } from "../readout.js";

export async function inquiryView(request) {
  const { name, description, fields } = await askOnce("forms/fields", {
    kind: "inquiries",
    name: request.offer,
  });
  const path = `inquiries/${name}`;

  function answer(body, signal) {
    const asJson = () => askBlob(path, { query: { format: "json" }, body });
    const isOneState = ["fluid", "mixture"].includes(name) && (body.temperature || !body.min_temperature);
    const tools = isOneState ? [downloadButton("Values as JSON", `${name}.json`, asJson)] : [];
    return readout(path, name, body, signal, tools);
  }

  const bench = await workbench(request, {
    fields,
    action: "Show",
    answer,
    start: STARTS[name],
    runsAtOnce: true,
  });
  return {
    title: capitalised(name),
    nodes: [...paragraphs("lead", [description]), ...bench.nodes],
    read: bench.read,
  };
}
