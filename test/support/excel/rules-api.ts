import { encloses, overlap } from "./address";
import { checkSyntax, structuredReferencesIn } from "./entry";
import { demand, isColour, isFlag, withProperties } from "./refusal";

/** Takes an area out of conditional formats or validations. One that is partly inside keeps the area among its `holes`. */
export function without(rules, area) {
  return rules
    .filter((rule) => !encloses(area, rule.area))
    .map((rule) => (overlap(area, rule.area) ? { ...rule, holes: [...(rule.holes ?? []), area] } : rule));
}

/** A rule's formula can neither call an add-in's function nor name a table's column. */
function isRule(formula, workbook) {
  const code = checkSyntax(formula, workbook);
  const callsAddIn = workbook.functionNames.some((name) => code.includes(`${name}(`));
  return formula.startsWith("=") && !callsAddIn && structuredReferencesIn(formula).length === 0;
}

/**
 * Excel.ConditionalFormatCollection. The sheet lists its formats from the top priority down. A format's id is its
 * priority, so after any format has moved, an object that office.js holds stands for whichever is now in its old place.
 */
export function conditionalFormatsApi({ owner, sheet, area }) {
  return {
    Add(type) {
      demand(type === "Custom", `A conditional format of type ${type} is not modelled.`, "ApiNotFound");
      owner.checkUnprotected();
      // Microsoft documents that a new one comes first. Here it is last, so that nothing rests on that.
      const id = sheet.conditionalFormats.push({ area: { ...area }, rule: {}, font: {}, fill: {} }) - 1;
      const format = () => sheet.conditionalFormats[id];
      const part = (name, checks) => withProperties({}, checks, (key, value) => (format()[name][key] = value));
      const Format = { Font: part("font", { Color: isColour }), Fill: part("fill", { Color: isColour }) };
      const Rule = part("rule", { Formula: (formula) => isRule(formula, owner.workbook) });
      const toTop = () => sheet.conditionalFormats.unshift(...sheet.conditionalFormats.splice(id, 1));
      const api = withProperties({ Custom: { Rule, Format } }, { Priority: (priority) => priority === 0 }, toTop);
      return withProperties(api, { StopIfTrue: isFlag }, (key, value) => (format()[key] = value));
    },
    ClearAll() {
      owner.checkUnprotected();
      sheet.conditionalFormats = without(sheet.conditionalFormats, area);
    },
  };
}

/** Excel.DataValidation. */
export function validationApi({ owner, sheet, area }) {
  const isList = (source) => (source.startsWith("=") ? isRule(source, owner.workbook) : /^.{1,255}$/.test(source));
  const isValid = ({ list, custom, ...others }) =>
    Object.keys(others).length === 0 &&
    (list ? !custom && isList(list.source) : isRule(custom.formula, owner.workbook));
  const isAlert = ({ title, message, style }) => title.length <= 32 && message.length <= 255 && style === "Stop";
  const Clear = () => {
    owner.checkUnprotected();
    sheet.validations = without(sheet.validations, area);
  };
  return withProperties({ Clear }, { Rule: isValid, IgnoreBlanks: isFlag, ErrorAlert: isAlert }, (key, value) => {
    owner.checkUnprotected();
    if (key === "rule") sheet.validations.push({ area: { ...area } });
    const validation = sheet.validations.findLast((each) => encloses(each.area, area));
    demand(validation, "These cells have no validation.", "InvalidOperation");
    validation[key] = value;
  });
}
