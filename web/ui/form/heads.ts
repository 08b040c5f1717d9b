// The head of each section of the form: the menu that says what kind of thing the section holds.

import { html, nothing, type TemplateResult } from "lit";
import { kindsOnOffer } from "../../core/draft/choices.js";
import { lastMemberOf } from "../../core/draft/presets.js";
import { familyOf, memberOf, presets } from "../../core/request/families.js";
import { valueAt } from "../../core/request/paths.js";
import { choiceLabel } from "../../core/text/labels.js";
import type { Editing } from "./editing.js";
import { renderMenu } from "./inputs.js";
import "./payoff.js";

function renderHead(title: string, menu: TemplateResult): TemplateResult {
  return html`<h2 class="unseen">${title}</h2><div class="kind">${menu}</div>`;
}

/** The family, then which of its members if it has several, then what that pays. */
export function renderContractHead(editing: Editing): TemplateResult {
  const { catalogue, request } = editing;
  const choose = (kind: string) => editing.act({ type: "choose-kind", section: "contract", kind });
  const kinds = kindsOnOffer(catalogue, request, "contract");
  const { members } = familyOf(request.contract.kind);
  const families = renderMenu(editing, {
    path: "contract.kind",
    label: "Contract",
    value: members[0],
    options: kinds
      .filter((kind) => familyOf(kind).members[0] === kind)
      .map((kind) => ({ value: kind, label: familyOf(kind).label ?? choiceLabel(kind) })),
    choose: (first) => choose(lastMemberOf(editing.state.draft, first)),
  });
  const member = () =>
    renderMenu(editing, {
      path: "contract.kind.member",
      label: "Type",
      value: memberOf(request),
      options: members.map((name) => ({ value: name, label: presets[name]?.label ?? choiceLabel(name) })),
      choose,
    });
  return html`${renderHead("Contract", families)}${members.length > 1 ? member() : nothing}
    <variate-payoff .request=${request}></variate-payoff>`;
}

export function renderMarketHead(editing: Editing): TemplateResult {
  const field = editing.form.fields.find(({ path }) => path === "market.underlying");
  if (!field) return html`<h2>Market</h2>`;
  const { path, choices = [], default: usual } = field;
  const menu = renderMenu(editing, {
    path,
    label: "Market",
    value: String(valueAt(editing.request, path) ?? usual),
    options: choices.map((choice) => ({ value: choice, label: choiceLabel(choice) })),
    choose: (choice) => editing.act({ type: "choose", path, value: choice === usual ? undefined : choice }),
  });
  return renderHead("Market", menu);
}

export function renderModelHead(editing: Editing): TemplateResult {
  const { catalogue, request } = editing;
  const menu = renderMenu(editing, {
    path: "model.kind",
    label: "Model",
    value: request.model.kind,
    options: kindsOnOffer(catalogue, request, "model").map((kind) => ({
      value: kind,
      label: choiceLabel(kind),
    })),
    choose: (kind) => editing.act({ type: "choose-kind", section: "model", kind }),
  });
  return renderHead("Model", menu);
}
