/** A quoted or escaped % is only a label, and does not scale the number. */
export function isPercentFormat(numberFormat: string): boolean {
  return numberFormat.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "").includes("%");
}
