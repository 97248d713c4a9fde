const HEADING = { bold: true, fill: "#1F3864", colour: "#FFFFFF" };
const INPUT = { fill: "#FFF9E5" };
export const RED = "#FFC7CE";
const at = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const onSites = (...area) => ({ sheet: "Sites", ...at(...area) });

/**
 * B1 is Factor. The table Sites is A4:D7: Name, Size, Scaled = Size × Factor, and a verdict. A second sheet reads it,
 * and has the small table Kinds.
 */
export const TABLE_PLAN = {
  names: [
    { name: "Factor", area: onSites(0, 1) },
    { name: "Doubled", area: { sheet: "Totals", ...at(0, 2, 3) }, isSpill: true },
  ],
  sheets: [
    {
      name: "Sites",
      columnWidths: [12, 12, 12, 12],
      blocks: [{ ...at(0, 0, 1, 2), values: [["Factor", 10]] }],
      tables: [
        {
          name: "Sites",
          ...at(3, 0, 4, 4),
          hasFilter: true,
          tableColumns: [
            { heading: "Name", values: ["b", "c", "a"], style: INPUT },
            { heading: "Size m/s", values: [2, 3, 1], style: INPUT },
            { heading: "Scaled", formula: "=[@[Size m/s]]*Factor", style: { numberFormat: "0.0" } },
            { heading: "Verdict", formula: '=LET(factor,[@Scaled],IF(-factor<-25,"Fails","Meets"))' },
          ].map((column) => ({ ...column, headingStyle: HEADING })),
        },
      ],
      colourRules: [{ ...at(4, 2, 3), formula: "C5>2.5*Factor", fill: RED }],
      validations: [
        { ...at(4, 1, 3), rule: { kind: "number", min: 0, max: 100 }, message: "From 0 to 100." },
        {
          ...at(1, 1),
          rule: { kind: "list", choices: [], source: { sheet: "Totals", ...at(1, 5) } },
          message: "A kind.",
        },
      ],
      charts: [
        {
          ...at(0, 7, 14, 5),
          kind: "stacked-columns",
          title: "Scaled",
          x: { title: "Site", values: onSites(4, 0, 3) },
          y: { title: "Scaled" },
          series: [{ name: "Scaled", nameCell: onSites(3, 2), colour: "#3B5BA9", values: onSites(4, 2, 3) }],
        },
      ],
    },
    {
      name: "Totals",
      columnWidths: [],
      charts: [],
      blocks: [
        { ...at(0, 0), formula: "=SUM(Sites[Scaled])" },
        { ...at(1, 0), formula: "=ROWS(Sites)" },
        { ...at(2, 0), formula: "=SUM(Doubled)" },
        { ...at(3, 0), formula: "=SUM(Sites!B5:B7)" },
        { ...at(0, 2, 3), formula: "=2*Sites[Size m/s]" },
      ],
      tables: [
        { name: "Kinds", ...at(0, 5, 2), hasFilter: false, tableColumns: [{ heading: "Kind", values: ["hub"] }] },
      ],
    },
  ],
};
